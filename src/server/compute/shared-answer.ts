import type { Services } from "../services";

/** Computed once however many people ask at the same moment. A failure is not remembered. */
export async function sharedAnswer<Answer extends object>(
  { analyses }: Services,
  key: string,
  work: () => Promise<Answer>,
): Promise<Answer> {
  try {
    return (await analyses.get(key, work)) as Answer;
  } catch (error) {
    analyses.delete(key);
    throw error;
  }
}
