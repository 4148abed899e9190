//! Draws with the `ncurses` crate, then prints what it drew and the files that are loaded.

use ncurses::*;

fn main() {
    setlocale(LcCategory::all, "C.UTF-8").unwrap();
    initscr();
    let panel = new_panel(newwin(2, 20, 0, 0));
    let menu = new_menu(&mut vec![new_item("日本語", "")]);
    set_menu_sub(menu, panel_window(panel));
    post_menu(menu);
    update_panels();
    doupdate();
    let first = mvwinch(curscr(), 0, 0) & A_CHARTEXT;
    endwin();
    println!("\n{} item, marked {}", item_count(menu), char::from(first as u8));
    print!("{}", std::fs::read_to_string("/proc/self/maps").unwrap());
}
