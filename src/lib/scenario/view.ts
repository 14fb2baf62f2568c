import { z } from "zod";

export const TABS = ["chart", "decide", "sure", "analysis", "notes", "history"] as const;

const percent = z.number().min(0).max(100);

/** How one person looks at a scenario. It is not stored, and others see it only by following them. */
export const viewSchema = z.object({
  tab: z.enum(TABS),
  perHundredThousand: z.boolean(),
  log: z.boolean(),
  table: z.boolean(),
  zoom: z.object({ start: percent, end: percent }),
  /** The curves that have been switched on or off. */
  toggled: z.record(z.string().max(40), z.boolean()),
  /** Saved runs, presets and earlier states that are drawn over the live run. */
  overlays: z.array(z.string().max(100)).max(50),
});
export type View = z.output<typeof viewSchema>;

/** In the units of the chart's axes, so that it marks the same point on a screen of any size. */
export const cursorSchema = z.tuple([z.number(), z.number()]);
export type Cursor = z.output<typeof cursorSchema>;
