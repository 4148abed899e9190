//! Subwindows: sharing a parent's cells, and passing changes up and down.

use std::hint::select_unpredictable;
use std::ptr;

use super::state::{Home, flag};
use super::{Window, Windows};
use crate::arena::Handle;
use crate::error::{Result, require};

/// A window's links in the list of its own subwindows, and in that of its parent's. Each may be null.
#[derive(Clone, Copy, Default)]
pub(super) struct Kin {
    youngest_child: Handle<Window>,
    older: Handle<Window>,
    younger: Handle<Window>,
}

impl Windows {
    /// `derwin`: a window on the parent's cells from `at`. A zero dimension takes all that is left.
    pub fn derive(
        &mut self,
        home: &Home,
        handle: Handle<Window>,
        size: (i32, i32),
        at: (i32, i32),
    ) -> Result<Handle<Window>> {
        let parent = self.get(handle)?;
        require(size.0 >= 0 && size.1 >= 0 && at.0 >= 0 && at.1 >= 0)?;
        let room = (parent.size().0 - at.0, parent.size().1 - at.1);
        require(size.0 <= room.0 && size.1 <= room.1)?;
        let size = super::or_remaining(size, room);
        let position = (parent.position().0 + at.0, parent.position().1 + at.1);
        let mut window =
            Window::new(home, size, position, flag::SUBWINDOW | parent._flags & flag::PAD)?;
        (window._pary, window._parx, window._parent) = (at.0, at.1, handle);
        window._attrs = parent._attrs;
        if home.is_narrow {
            (window._bkgd, window._color) = (parent._bkgd, parent._color);
        }
        (window.background, window._bkgrnd) = (parent.background, parent._bkgrnd);
        window.grid = parent.grid;
        window.origin = (parent.origin.0 + at.0 as usize, parent.origin.1 + at.1 as usize);
        let older = parent.kin.youngest_child;
        window.kin.older = older;
        let child = self.register(window)?;
        self.get_mut(handle)?.kin.youngest_child = child;
        if let Ok(sibling) = self.get_mut(older) {
            sibling.kin.younger = child;
        }
        Ok(child)
    }

    /// Takes the window out of its parent's list. Refuses one that still has subwindows.
    pub(super) fn leave_family(&mut self, handle: Handle<Window>) -> Result {
        let &Window { kin, _parent, .. } = self.get(handle)?;
        require(kin.youngest_child.is_null())?;
        if let Ok(sibling) = self.get_mut(kin.younger) {
            sibling.kin.older = kin.older;
        } else if let Ok(parent) = self.get_mut(_parent) {
            parent.kin.youngest_child = kin.older;
        }
        if let Ok(sibling) = self.get_mut(kin.older) {
            sibling.kin.younger = kin.younger;
        }
        Ok(())
    }

    /// `mvderwin`: shows other cells of the parent, at the same place on the screen.
    pub fn move_in_parent(&mut self, handle: Handle<Window>, y: i32, x: i32) -> Result {
        let window = self.get(handle)?;
        let parent = self.get(window._parent)?;
        let room = (parent.size().0 - window.size().0, parent.size().1 - window.size().1);
        require((0..=room.0).contains(&y) && (0..=room.1).contains(&x))?;
        let origin = (parent.origin.0 + y as usize, parent.origin.1 + x as usize);
        self.sync_up(handle)?;
        let window = self.get_mut(handle)?;
        (window._pary, window._parx, window.origin) = (y, x, origin);
        Ok(())
    }

    fn with_parent(&mut self, handle: Handle<Window>) -> Result<(&mut Window, &mut Window)> {
        self.arena.get_pair_mut(handle, self.get(handle)?._parent)
    }

    /// `wsyncup`: touches in every ancestor what is touched in the window.
    pub fn sync_up(&mut self, mut handle: Handle<Window>) -> Result {
        self.get(handle)?;
        while let Ok((window, parent)) = self.with_parent(handle) {
            let shift = window._parx as i16;
            parent.touched_groups = !0;
            let rows =
                window.touched.iter().zip(parent.touched.iter_mut().skip(window._pary as usize));
            for (row, parent_row) in rows.filter(|(row, _)| row.is_some()) {
                parent_row.include(row.first.saturating_add(shift), row.last.saturating_add(shift));
            }
            handle = window._parent;
        }
        Ok(())
    }

    /// `wsyncdown`: touches in the window what is touched in any ancestor.
    #[inline(never)]
    pub fn sync_down(&mut self, handle: Handle<Window>) -> Result {
        self.lineage.clear();
        let mut next = (handle, self.get(handle)?._parent);
        while let Ok(parent) = self.arena.get(next.1) {
            self.lineage.push(next.0);
            next = (next.1, parent._parent);
        }
        // The changes are passed down from the outermost ancestor to the window.
        while let Some(handle) = self.lineage.pop() {
            let Ok((window, parent)) = self.with_parent(handle) else { continue };
            if !parent.is_touched() {
                continue;
            }
            let (shift, last) = (window._parx as i16, window._maxx);
            window.touched_groups = !0;
            let parent_rows = parent.touched.get(window._pary as usize..).unwrap_or_default();
            for (row, parent_row) in window.touched.iter_mut().zip(parent_rows) {
                let mut wider = *row;
                wider.include(
                    parent_row.first.saturating_sub(shift).max(0),
                    parent_row.last.saturating_sub(shift).min(last),
                );
                // With no branch, the compiler does several rows at once.
                *row = select_unpredictable(parent_row.is_some(), wider, *row);
            }
        }
        Ok(())
    }

    /// `wcursyncup`: puts every ancestor's cursor where the window's is.
    pub fn sync_cursor_up(&mut self, mut handle: Handle<Window>) -> Result {
        self.get(handle)?;
        while let Ok((window, parent)) = self.with_parent(handle) {
            // A cursor outside the parent leaves the parent's where it was.
            let _ = parent.move_to(
                window._pary + i32::from(window._cury),
                window._parx + i32::from(window._curx),
            );
            handle = window._parent;
        }
        Ok(())
    }

    pub(super) fn children(&self, parent: Handle<Window>) -> Vec<Handle<Window>> {
        let mut next = self.get(parent).map_or(ptr::null_mut(), |it| it.kin.youngest_child);
        let (mut children, mut serial) = (Vec::new(), u64::MAX);
        // Each is older than the last, so even links that an abandoned call has left must end.
        while let Some(child) = self.get(next).ok().filter(|child| child.serial < serial) {
            children.push(next);
            (next, serial) = (child.kin.older, child.serial);
        }
        children
    }
}
