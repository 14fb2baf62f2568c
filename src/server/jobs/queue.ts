import { Logger as QueueLogger, run, runMigrations } from "graphile-worker";
import type pg from "pg";
import { FIT_THREADS } from "../compute/pool";
import { runFitJob } from "../estimates/job";
import type { Services } from "../services";

/** A fit reports several times a second, so this much silence means that its process has died. */
const SILENCE = "10 seconds";
const CHECK_MILLISECONDS = 3000;

/** Works through the fits that are queued in Postgres, until `stop`. */
export async function startJobs(services: Services, pgPool: pg.Pool): Promise<{ stop: () => Promise<void> }> {
  const { db, log } = services;
  const logger = new QueueLogger(
    () => (level, message) => (String(level) === "error" ? log.warn(message) : log.debug(message)),
  );
  await runMigrations({ pgPool, logger });
  const stopping = new AbortController();
  const runner = await run({
    pgPool,
    logger,
    concurrency: FIT_THREADS,
    noHandleSignals: true,
    parsedCronItems: [],
    taskList: { fit: (payload, { job }) => runFitJob(services, (payload as { id: string }).id, job, stopping.signal) },
  });

  // graphile-worker would leave a dead process's jobs locked for four hours.
  const freeAbandoned = (): Promise<unknown> => db.$executeRaw`
    SELECT graphile_worker.force_unlock_workers(array_agg(DISTINCT locked_by)) FROM graphile_worker.jobs
    WHERE locked_at < now() - ${SILENCE}::interval AND NOT EXISTS (
      SELECT FROM "Estimate" WHERE status = 'running' AND "workerId" = locked_by AND "heartbeatAt" > now() - ${SILENCE}::interval
    ) HAVING count(*) > 0`;
  const timer = setInterval(
    () =>
      void freeAbandoned().catch((error: unknown) => log.warn({ err: error }, "could not check for abandoned jobs")),
    CHECK_MILLISECONDS,
  );

  return {
    async stop() {
      clearInterval(timer);
      const stopped = runner.stop();
      stopping.abort();
      await stopped;
    },
  };
}
