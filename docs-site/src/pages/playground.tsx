import Link from "@docusaurus/Link";
import Layout from "@theme/Layout";
import type { ReactNode } from "react";
import Playground from "../playground/Playground";
import styles from "../playground/playground.module.css";

export default function PlaygroundPage(): ReactNode {
  return (
    <Layout title="Playground" description="Type a formula, and watch a window sink to its global minimum.">
      <main className={styles.page}>
        <h1>Playground</h1>
        <p>
          Type any function of one variable, in <Link to="/manual/formulas">plain text, code or LaTeX</Link>. Its global
          minimum or maximum comes with a proof, or with the reason why there is none.
        </p>
        <Playground />
      </main>
    </Layout>
  );
}
