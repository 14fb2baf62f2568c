/** Something that the operator can put right. It is shown as one line, without a stack trace. */
export class Failure extends Error {
  override readonly name = "Failure";
}

export function errorCode(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}
