//! What rank 0 tells the other ranks to do, and their loop that does it.

use super::instance::{Instance, Job, Pattern, Symmetry};
use super::world;
use std::collections::BTreeMap;

/// Tells instances apart: a new system is made before the old one is dropped.
pub type Id = u32;

#[derive(Clone, Copy, PartialEq)]
pub enum Order {
    Make(Symmetry),
    Run(Job),
    Drop,
    /// Show an iterate to the observer.
    Observe,
    Finish,
}

const ORDERS: [Order; 8] = [
    Order::Make(Symmetry::Definite),
    Order::Make(Symmetry::Indefinite),
    Order::Run(Job::Analyse),
    Order::Run(Job::Factorise),
    Order::Run(Job::Solve),
    Order::Drop,
    Order::Observe,
    Order::Finish,
];

impl Order {
    /// On rank 0, which then does its own part.
    pub fn give(self) {
        self.give_for(0);
    }

    pub fn give_for(self, instance: Id) {
        let number = ORDERS.iter().position(|&order| order == self).expect("every order is listed");
        world::union((number as u64) << Id::BITS | u64::from(instance));
    }
}

/// Obeys until `Finish`. It never unwinds: rank 0 hears of each failure, and is the one to act on it.
pub fn obey(mut observe: impl FnMut()) {
    let mut instances = BTreeMap::new();
    loop {
        let bits = world::union(0);
        let id = bits as Id;
        match ORDERS[(bits >> Id::BITS) as usize] {
            Order::Make(symmetry) => drop(instances.insert(id, Instance::new(symmetry, Pattern::default()))),
            Order::Run(job) => drop(instances.get_mut(&id).map(|instance| instance.run(job, &mut []))),
            Order::Drop => drop(instances.remove(&id)),
            Order::Observe => observe(),
            Order::Finish => return,
        }
    }
}
