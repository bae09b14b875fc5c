//! Who uses this device.

use ardoise_engine::field::Agent;

use super::Store;

const NAME: &str = "agent";

impl Store {
    pub fn agent(self) -> Option<Agent> {
        self.setting(NAME)
    }

    pub fn set_agent(self, agent: &Agent) {
        self.set_setting(NAME, agent);
    }
}
