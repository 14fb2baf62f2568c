export const MAX_AHEAD = 8;
