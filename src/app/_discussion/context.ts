import { createContext, use } from "react";
import type { Role } from "@/lib/policy";
import type { Simulation } from "../_simulation/curves";

/** Where a discussion takes place. `live` gives names to the things that threads are pinned to. */
export interface Setting {
  workspaceId: string;
  scenarioId: string;
  role: Role;
  live: Simulation;
}

export const SettingContext = createContext<Setting | undefined>(undefined);

export function useSetting(): Setting {
  return use(SettingContext)!;
}
