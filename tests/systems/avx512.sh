#!/bin/bash
# Runs the library's AVX-512 code in Bochs, for machines whose processor lacks it. Each program must
# print just what it does on this machine. qemu and valgrind cannot run those instructions.
set -euo pipefail
cd "$(dirname "$0")/../.."

folder=$(realpath -m "${RECURSES_SYSTEMS:-target/systems}")/avx512
root=$folder/root disc=$folder/disc
scripts/install-test-packages bochs bochs-term bochsbios vgabios busybox-static cpio isolinux syslinux-common xorriso
if [ ! -d "$folder/kernel/boot" ]; then
    scripts/unpack-packages "$folder/kernel" amd64 \
        "$(apt-cache depends linux-image-cloud-amd64 | awk '/Depends/ { print $2 }')"
fi

rm -rf "$root" "$disc" "$folder/serial"
mkdir -p "$root"/{dev,proc} "$disc/isolinux"
cp -a build/lib "$root/ours"
cp -RL --parents /bin/busybox /lib64/ld-linux-x86-64.so.2 /lib/x86_64-linux-gnu/lib{c,m}.so.6 \
    /lib/terminfo/x/xterm-256color /usr/lib/locale/C.utf8 "$root"
mknod "$root/dev/null" c 1 3
mknod "$root/dev/console" c 5 1
for program in small_calls page_edges moved_rows long_rows; do
    cc -O1 -Wall -Wextra -Werror -D_GNU_SOURCE -Ibuild/include "tests-c/screens/$program.c" \
        -o "$root/$program" -Lbuild/lib -lncursesw
done

cat >"$root/run" <<'END'
export LC_ALL=C.UTF-8 LD_LIBRARY_PATH=/ours RECURSES_ABORT_ON_PANIC=1
for command in /small_calls '/page_edges exact' '/moved_rows 300' '/moved_rows 600 draw' \
    'LINES=12 COLUMNS=700 /long_rows 60'; do
    eval "$command" </dev/null >/output
    echo "result: $command: status $? $(/bin/busybox md5sum </output)"
done
END
cat >"$root/init" <<'END'
#!/bin/busybox sh
/bin/busybox mount -t proc proc /proc
/lib64/ld-linux-x86-64.so.2 --help | /bin/busybox grep x86-64-v4
/bin/busybox grep -ow avx512vbmi /proc/cpuinfo
/bin/busybox sh /run
# Setting the line's modes waits until all has been sent.
/bin/busybox stty sane
/bin/busybox poweroff -f
END
chmod +x "$root/init"
env -i "$(command -v chroot)" "$root" /bin/busybox sh /run >"$folder/expected"
test "$(grep -c ': status 0 ' "$folder/expected")" = 5

(cd "$root" && find . | cpio -o -H newc --quiet) >"$disc/initrd"
cp "$folder"/kernel/boot/vmlinuz-* "$disc/vmlinuz"
cp /usr/lib/ISOLINUX/isolinux.bin /usr/lib/syslinux/modules/bios/ldlinux.c32 "$disc/isolinux"
cat >"$disc/isolinux/isolinux.cfg" <<'END'
default linux
label linux
kernel /vmlinuz
append initrd=/initrd console=ttyS0,115200 quiet mitigations=off noxsaves clearcpuid=pku,fsrm,xsavec
END
cd "$folder"
xorriso -as mkisofs -quiet -o disc.iso -b isolinux/isolinux.bin -no-emul-boot -boot-load-size 4 -boot-info-table disc 2>log
cat >settings <<'END'
megs: 512
cpu: model=corei3_cnl, ips=200000000
ata0-master: type=cdrom, path=disc.iso, status=inserted
boot: cdrom
com1: enabled=1, mode=file, dev=serial
display_library: term
sound: driver=dummy
panic: action=fatal
END
# Debian's Bochs starts in its debugger, needs a tty, and counts powering off as a failure.
echo continue >commands
TERM=xterm timeout 900 script -qc 'bochs -q -f settings -rc commands' /dev/null </dev/null >log 2>&1 || true

if ! grep -q 'x86-64-v4 (supported' serial || ! grep -q avx512vbmi serial; then
    echo "The emulated machine did not start with AVX-512; see $folder/log and $folder/serial" >&2
    exit 1
fi
tr -d '\r' <serial | grep '^result: ' | diff expected -
cat expected
