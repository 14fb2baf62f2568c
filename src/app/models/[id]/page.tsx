"use client";

import { useQuery } from "@tanstack/react-query";
import { useParams } from "next/navigation";
import type { ReactNode } from "react";
import { trpc } from "../../_api/client";
import { Waiting } from "../../_frame/top-bar";
import { Editor } from "./editor";

export default function ModelPage(): ReactNode {
  const { id } = useParams<{ id: string }>();
  const { data, error, refetch } = useQuery(trpc.model.get.queryOptions({ id }));
  return data ? <Editor key={id} stored={data} /> : <Waiting error={error} onRetry={refetch} />;
}
