export const TABS = ["chart", "decide", "sure", "analysis", "notes", "history"] as const;
