import type { LoadContext, Plugin } from "@docusaurus/types";

/** The bundler's cache holds the fonts' addresses, so a build under another base path must not reuse it. */
export const cacheByBaseUrl = ({ baseUrl }: LoadContext): Plugin => ({
  name: "cache-by-base-url",
  configureWebpack({ experiments }) {
    const { cache } = (experiments ?? {}) as { cache?: { version: string } };
    if (cache) cache.version += `-${encodeURIComponent(baseUrl)}`;
  },
});
