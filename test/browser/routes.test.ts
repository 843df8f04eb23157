// Readers have bookmarked the pages and anchors of version 0.1.0, which released-anchors.json lists.
import { expect, inject, test } from "vitest";
import RELEASED from "./released-anchors.json";

test.for(Object.entries(RELEASED))("/%s is still there, with its anchors", async ([route, anchors]) => {
  const response = await fetch(inject("siteUrl") + route);
  expect(response.status).toBe(200);
  const ids = [...(await response.text()).matchAll(/\sid=["']?([^"'\s>]+)/g)].map(([, id]) => id);
  expect(anchors.split(" ").filter((anchor) => anchor && !ids.includes(anchor))).toEqual([]);
});
