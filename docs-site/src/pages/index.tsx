import Link from "@docusaurus/Link";
import useDocusaurusContext from "@docusaurus/useDocusaurusContext";
import Layout from "@theme/Layout";
import type { ReactNode } from "react";
import Playground from "../playground/Playground";
import styles from "./index.module.css";

export default function Home(): ReactNode {
  const { tagline } = useDocusaurusContext().siteConfig;
  return (
    <Layout description={`${tagline}.`}>
      <main className={styles.home}>
        <header className={styles.pitch}>
          <h1>Find the lowest point of a function by blurring it</h1>
          <p>
            Averaged over a wide window, a function with many wells has only one. Shrink the window and follow that
            well, and it leads to the global minimum. Here is a course on that idea and its limits, and a solver that
            goes on to prove its answers.
          </p>
          <div className={styles.actions}>
            <Link className="button button--primary" to="/course">
              Start the course
            </Link>
            <Link className="button button--outline button--primary" to="/manual">
              Use the solver
            </Link>
          </div>
        </header>

        <section className={styles.playground} aria-label="Playground">
          <Playground compact />
        </section>

        <dl className={styles.offers}>
          <dt>Every result derived, checked and drawn</dt>
          <dd>
            Eighteen lessons follow Arıkan, Burachik and Kaya’s paper, and then go past it. You need calculus; the last
            lesson, an appendix has the numerical tools.
          </dd>
          <dt>Notebooks that run on the page</dt>
          <dd>
            Edit any cell, drag the figures, have your exercises marked, download a lesson for Jupyter, or present it as
            slides.
          </dd>
          <dt>A solver that proves its answer</dt>
          <dd>
            <code>steklov</code> is a TypeScript library with no dependencies. It proves the minimum of a polynomial by
            bounding its errors, and that of a formula by interval arithmetic. Where it has no proof, it says so.
          </dd>
        </dl>
      </main>
    </Layout>
  );
}
