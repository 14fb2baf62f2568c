-- AlterTable
ALTER TABLE "CaseSeries" ADD COLUMN     "casesSoFar" DOUBLE PRECISION[],
ADD COLUMN     "ends" INTEGER[],
ADD COLUMN     "reportedSoFar" INTEGER[],
ADD COLUMN     "starts" INTEGER[];

-- AlterTable
ALTER TABLE "Estimate" ADD COLUMN     "findings" JSON;

-- The counts and fits that are already stored.
UPDATE "CaseSeries" s SET ("starts", "ends", "casesSoFar", "reportedSoFar") = (
    SELECT coalesce(array_agg("first" ORDER BY n), '{}'), coalesce(array_agg("last" ORDER BY n), '{}'),
        coalesce(array_agg(cases ORDER BY n), '{}'), coalesce(array_agg(reported ORDER BY n), '{}')
    FROM (
        SELECT n, (p ->> 'start')::date - DATE '1970-01-01' AS "first", (p ->> 'end')::date - DATE '1970-01-01' AS "last",
            sum(coalesce((p ->> 'value')::float8, 0)) OVER (ORDER BY n) AS cases,
            count(p ->> 'value') OVER (ORDER BY n) AS reported
        FROM json_array_elements(s."periods") WITH ORDINALITY AS periods (p, n)
    ) running
);

UPDATE "Estimate" SET "findings" = json_build_object(
    'quality', "card" -> 'quality', 'from', "card" -> 'from', 'to', "card" -> 'to', 'r0', "card" -> 'r0',
    'quantities', (
        SELECT coalesce(json_agg(q ORDER BY n), '[]')
        FROM json_array_elements("card" -> 'quantities') WITH ORDINALITY AS quantities (q, n)
        WHERE (q ->> 'comparable')::boolean
    )
) WHERE json_typeof("card") = 'object';
