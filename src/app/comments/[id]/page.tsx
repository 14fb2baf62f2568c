"use client";

import { useQuery } from "@tanstack/react-query";
import { useParams, useRouter } from "next/navigation";
import { useEffect, type ReactNode } from "react";
import { trpc } from "../../_api/client";
import { Waiting } from "../../_frame/top-bar";

/** Leads to the run and thread that a comment is in. */
export default function CommentPage(): ReactNode {
  const router = useRouter();
  const { id } = useParams<{ id: string }>();
  const { data, error, refetch } = useQuery(trpc.comment.find.queryOptions({ id }));
  useEffect(() => {
    if (data) router.replace(`/runs/${data.runId}?thread=${data.threadId}`);
  }, [router, data]);
  return <Waiting error={error} onRetry={refetch} />;
}
