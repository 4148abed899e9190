//! The terminfo and termcap calls, which need no screen.
