import { accountRouter, invitationRouter } from "./access/router";
import { analysisRouter } from "./analysis/router";
import { commentRouter } from "./comments/router";
import { modelRouter } from "./models/router";
import { runRouter } from "./runs/router";
import { scenarioRouter } from "./scenarios/router";
import { router } from "./trpc";
import { workspaceRouter } from "./workspaces/router";

export const appRouter = router({
  account: accountRouter,
  invitation: invitationRouter,
  workspace: workspaceRouter,
  model: modelRouter,
  scenario: scenarioRouter,
  analysis: analysisRouter,
  run: runRouter,
  comment: commentRouter,
});

export type AppRouter = typeof appRouter;
