import type { Options as DocsOptions } from "@docusaurus/plugin-content-docs";
import type { Options, ThemeConfig } from "@docusaurus/preset-classic";
import type { Config } from "@docusaurus/types";
import { join } from "node:path";
import { describeByFirstSentence } from "./plugins/description";
import { apiPlugin, coursePlugin } from "./plugins/generated-docs";
import { markdownMath } from "./plugins/markdown-math";
import { cacheByBaseUrl } from "./plugins/cache-by-base-url";
import { separateFonts } from "./plugins/separate-fonts";
import { workerDom } from "./plugins/worker-dom";
import { GENERATED_DIR, settings } from "./publish/settings";

/** Pages that are not listed come last. */
const MANUAL_ORDER = [
  "solver",
  "formulas",
  "other-functions",
  "trajectories",
  "command-line",
  "jupyter",
  "live-cells",
  "notation",
  "notebook-helpers",
  "writing-a-lesson",
  "benchmarks",
  "architecture",
];

const manualSidebar: DocsOptions["sidebarItemsGenerator"] = ({ docs }) => {
  const rank = (id: string) => (MANUAL_ORDER.includes(id) ? MANUAL_ORDER.indexOf(id) : MANUAL_ORDER.length);
  const items = docs.map(({ id }) => ({ type: "doc" as const, id })).sort((a, b) => rank(a.id) - rank(b.id));
  return [
    { type: "category", label: "Manual", collapsible: false, link: { type: "generated-index", slug: "/" }, items },
  ];
};

// The manual and the lecturers' page link to lessons that another folder of notebooks need not have.
const onBroken = settings.draft || process.env.NOTEBOOKS_DIR ? "warn" : "throw";

export default {
  title: "Steklov",
  tagline: "The global minimum of a function of one variable, and a course on how to find it",
  favicon: "logo.svg",
  url: settings.siteUrl ?? "http://localhost",
  baseUrl: settings.baseUrl,
  baseUrlIssueBanner: false,
  onBrokenLinks: onBroken,
  onBrokenAnchors: onBroken,
  onDuplicateRoutes: "throw",
  future: { v4: { removeLegacyPostBuildHeadAttribute: true }, faster: true, experimental_vcs: false },
  // A .md file is plain Markdown, never MDX.
  markdown: {
    format: "detect",
    emoji: false,
    parseFrontMatter: describeByFirstSentence,
    hooks: { onBrokenMarkdownLinks: onBroken },
  },
  staticDirectories: ["static", join(GENERATED_DIR, "static")],
  clientModules: ["no-prefetch", "previews", "print", "scrollers", "search-roles"].map(
    (name) => `./src/client/${name}.ts`,
  ),

  presets: [
    [
      "classic",
      {
        docs: {
          path: "manual",
          routeBasePath: "manual",
          breadcrumbs: false,
          sidebarItemsGenerator: manualSidebar,
          ...markdownMath,
        },
        pages: markdownMath,
        blog: false,
        debug: false,
        sitemap: settings.siteUrl ? {} : false,
        theme: {
          customCss: [
            "katex/dist/katex.min.css",
            "@fontsource-variable/source-serif-4/wght.css",
            "@fontsource-variable/source-serif-4/wght-italic.css",
            "@fontsource-variable/source-sans-3/wght.css",
            "@fontsource-variable/source-code-pro/wght.css",
            "./src/css/theme.css",
            "./src/css/code.css",
            "./src/css/lesson.css",
            "./src/css/print.css",
          ].map((file) => require.resolve(file)),
        },
      } satisfies Options,
    ],
  ],
  plugins: [coursePlugin(), apiPlugin(), separateFonts, cacheByBaseUrl, workerDom],
  themes: [
    [
      "@easyops-cn/docusaurus-search-local",
      {
        docsRouteBasePath: ["course", "manual", "api"],
        indexBlog: false,
        indexPages: true,
        // "Theorem A" must keep its letter.
        removeDefaultStopWordFilter: true,
        searchBarShortcutHint: false,
        explicitSearchResultPath: true,
        ignoreCssSelectors: [".katex-mathml", ".lesson__links", ".cell", ".live-control", ".menu", ".course-index"],
      },
    ],
  ],

  themeConfig: {
    colorMode: { respectPrefersColorScheme: true },
    navbar: {
      title: "Steklov",
      logo: { src: "logo.svg", alt: "", width: 32, height: 32 },
      items: [
        { label: "Course", to: "/course" },
        { label: "Playground", to: "/playground" },
        { label: "Manual", to: "/manual" },
        { label: "API", to: "/api" },
        { label: "Lecturers", to: "/lecturers" },
      ],
    },
    footer: {
      copyright:
        "After O. Arıkan, R. S. Burachik and C. Y. Kaya, " +
        '<a href="https://arxiv.org/abs/1809.04530">Steklov Regularization and Trajectory Methods for Univariate ' +
        "Global Optimization</a>.",
    },
    // The tokens take their colours from code.css, as they do in lessons.
    prism: { theme: { plain: { color: "var(--code-text)", backgroundColor: "var(--code-ground)" }, styles: [] } },
  } satisfies ThemeConfig,
} satisfies Config;
