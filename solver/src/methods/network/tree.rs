//! A rooted spanning tree, threaded in preorder, with the room for flow on its arcs and the potentials of its nodes.

use crate::base::memory;

/// The arc between a node and its parent, seen from the node.
#[derive(Clone, Copy, Default)]
pub struct Link {
    /// How much more may flow to the parent.
    pub up: f64,
    /// How much more may flow from the parent.
    pub down: f64,
    /// Of a unit that flows to the parent.
    pub cost: f64,
    pub arc: u32,
    /// It stands beside `arc`, and carries the flow that is beyond the bounds of that.
    pub is_artificial: bool,
}

impl Link {
    pub fn reversed(self) -> Self {
        Self { up: self.down, down: self.up, cost: -self.cost, ..self }
    }
}

#[derive(Clone, Copy)]
struct Node {
    parent: u32,
    /// The nodes of its subtree.
    size: u32,
}

pub struct Tree {
    nodes: Vec<Node>,
    pub links: Vec<Link>,
    /// The preorder, as a ring.
    next: Vec<u32>,
    previous: Vec<u32>,
    /// The last node of each subtree.
    last: Vec<u32>,
    /// Their number is a power of two, so that a mask can replace the check of an index.
    pub potentials: Vec<f64>,
    /// The latest cycle: the nodes from each end of the entering arc up to, but without, the apex.
    paths: [Vec<u32>; 2],
}

/// The arc of a path that has the least room.
#[derive(Clone, Copy)]
pub struct Block {
    pub room: f64,
    pub place: usize,
}

impl Tree {
    /// `order` is a preorder, and so starts at the root, which is the last node.
    pub fn new(order: &[u32], parents: &[u32], links: Vec<Link>) -> Self {
        let count = order.len();
        let mut tree = Self {
            nodes: memory::collect(parents.iter().map(|&parent| Node { parent, size: 1 })),
            links,
            next: memory::filled(count, 0),
            previous: memory::filled(count, 0),
            last: memory::filled(count, 0),
            potentials: memory::zeros(count.next_power_of_two()),
            paths: [memory::with_capacity(count), memory::with_capacity(count)],
        };
        for (place, &node) in order.iter().enumerate().rev() {
            let Node { parent, size } = tree.nodes[node as usize];
            tree.thread(node, order[(place + 1) % count]);
            tree.last[node as usize] = order[place + size as usize - 1];
            if place > 0 {
                tree.nodes[parent as usize].size += size;
            }
        }
        tree
    }

    pub fn root(&self) -> usize {
        self.nodes.len() - 1
    }

    pub fn parent(&self, node: usize) -> usize {
        self.nodes[node].parent as usize
    }

    /// All nodes but the root, each before its parent.
    pub fn upwards(&self) -> impl Iterator<Item = usize> {
        let before = |&node: &usize| Some(self.previous[node] as usize);
        std::iter::successors(Some(self.root()), before).skip(1).take(self.root())
    }

    /// Makes the potentials anew, from zero at the root, with this cost for each link. Returns the largest in size.
    pub fn set_potentials(&mut self, cost: impl Fn(&Link) -> f64) -> f64 {
        let mut node = self.root();
        let mut largest: f64 = 0.0;
        self.potentials[node] = 0.0;
        for _ in 0..self.root() {
            node = self.next[node] as usize;
            self.potentials[node] = self.potentials[self.parent(node)] + cost(&self.links[node]);
            largest = largest.max(self.potentials[node].abs());
        }
        largest
    }

    /// Finds the cycle of an arc whose flow goes from `tail` to `head`, up to the apex, and down again. Of the blocks on
    /// each path it returns the one that the flow from the apex meets last.
    pub fn find_cycle(&mut self, mut tail: u32, mut head: u32) -> [Block; 2] {
        let [falling, rising] = &mut self.paths;
        falling.clear();
        rising.clear();
        let mut blocks = [Block { room: f64::INFINITY, place: 0 }; 2];
        while tail != head {
            let (one, other) = (self.nodes[tail as usize], self.nodes[head as usize]);
            if one.size < other.size {
                let room = self.links[tail as usize].down;
                if room < blocks[0].room {
                    blocks[0] = Block { room, place: falling.len() };
                }
                falling.push(tail);
                tail = one.parent;
            } else {
                let room = self.links[head as usize].up;
                if room <= blocks[1].room {
                    blocks[1] = Block { room, place: rising.len() };
                }
                rising.push(head);
                head = other.parent;
            }
        }
        blocks
    }

    pub fn cycle_length(&self) -> usize {
        self.paths[0].len() + self.paths[1].len()
    }

    /// The nodes of the cycle's links, each with 1 if the flow goes to its parent and else with -1.
    pub fn cycle_links(&self) -> impl Iterator<Item = (usize, f64)> {
        self.paths.iter().zip([-1.0, 1.0]).flat_map(|(path, sign)| path.iter().map(move |&node| (node as usize, sign)))
    }

    pub fn push_round_cycle(&mut self, amount: f64) {
        for (path, rise) in self.paths.iter().zip([-amount, amount]) {
            for &node in path {
                let link = &mut self.links[node as usize];
                link.up -= rise;
                link.down += rise;
            }
        }
    }

    pub fn on_path(&self, side: usize, place: usize) -> usize {
        self.paths[side][place] as usize
    }

    /// Cuts the link at this place of a path, and hangs what is cut off from `parent`, by the first node of that path.
    pub fn exchange(&mut self, side: usize, place: usize, parent: u32, link: Link) {
        let paths = std::mem::take(&mut self.paths);
        let (stem, above) = paths[side].split_at(place + 1);
        let top = stem[place] as usize;
        let Node { parent: old_parent, size: moved } = self.nodes[top];
        above.iter().for_each(|&node| self.nodes[node as usize].size -= moved);
        paths[1 - side].iter().for_each(|&node| self.nodes[node as usize].size += moved);

        let (before, old_end) = (self.previous[top], self.last[top]);
        self.thread(before, self.next[old_end as usize]);
        self.replace_last(old_parent, old_end, before);
        let end = self.rethread(stem);
        self.thread(end, self.next[parent as usize]);
        self.thread(parent, stem[0]);
        self.replace_last(parent, parent, end);

        let mut new = (Node { parent, size: moved }, link);
        for &node in stem {
            let old = (self.nodes[node as usize], self.links[node as usize]);
            (self.nodes[node as usize], self.links[node as usize]) = new;
            self.last[node as usize] = end;
            new = (Node { parent: node, size: moved - old.0.size }, old.1.reversed());
        }
        self.paths = paths;
    }

    /// Threads the subtree of the stem's last node in a preorder from its first. Returns the end of that.
    fn rethread(&mut self, stem: &[u32]) -> u32 {
        let mut end = self.last[stem[0] as usize];
        // The latest subtree: the node before it, its last node, and the node after it.
        let mut inner = (self.previous[stem[0] as usize], end, self.next[end as usize]);
        for &node in &stem[1..] {
            let (before, last, after) = inner;
            let own_last = self.last[node as usize];
            let own_after = if own_last == last { after } else { self.next[own_last as usize] };
            inner = (self.previous[node as usize], own_last, own_after);
            self.thread(end, node);
            end = before;
            if own_last != last {
                self.thread(end, after);
                end = own_last;
            }
        }
        end
    }

    #[inline]
    fn thread(&mut self, node: u32, next: u32) {
        self.next[node as usize] = next;
        self.previous[next as usize] = node;
    }

    /// In `node` and its ancestors. The root is its own parent.
    fn replace_last(&mut self, mut node: u32, old: u32, new: u32) {
        while self.last[node as usize] == old {
            self.last[node as usize] = new;
            node = self.nodes[node as usize].parent;
        }
    }

    /// Raises the potentials of a subtree, or lowers all others if they are fewer. Returns how many have changed.
    pub fn shift(&mut self, top: usize, by: f64) -> usize {
        let (size, last) = (self.nodes[top].size as usize, self.last[top] as usize);
        let (mut front, mut back, count, by) = if 2 * size <= self.nodes.len() {
            (top, last, size, by)
        } else {
            (self.next[last] as usize, self.previous[top] as usize, self.nodes.len() - size, -by)
        };
        // Each step waits for a load, so two walks take no longer than one.
        for _ in 0..count / 2 {
            self.potentials[front] += by;
            self.potentials[back] += by;
            front = self.next[front] as usize;
            back = self.previous[back] as usize;
        }
        if count % 2 == 1 {
            self.potentials[front] += by;
        }
        count
    }
}
