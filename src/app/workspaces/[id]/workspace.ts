import { createContext, use } from "react";
import type { Output } from "../../_api/client";

type Workspace = Output["account"]["me"]["workspaces"][number];

export const WorkspaceContext = createContext<Workspace | undefined>(undefined);

export function useWorkspace(): Workspace {
  return use(WorkspaceContext)!;
}
