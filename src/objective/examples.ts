const formulas = {
  /** Figure 2. Critical points −2, 1 and 7; least at 7. */
  quartic: "x^4 - 8x^3 - 18x^2 + 56x",
  /** Figure 3. Critical points −4, −1, 2, 5 and 9; least at 9. */
  degree6: "x^6 - 66x^5/5 - 9x^4/2 + 422x^3 - 474x^2 - 2160x",
  /** Figure 4; least at 9. The preprint drops the minus sign of the x⁹ term. */
  degree10:
    "x^10 - 260x^9/9 + 1035x^8/4 - 120x^7 - 9415x^6 + 32172x^5 + 175765x^4/2 - 1369360x^3/3 - 148560x^2 + 1209600x",
  /** Figure 4; least at −4.5. The preprint drops the minus sign of the x¹⁹ term. */
  degree20:
    "x^20 - 680x^19/19 + 3935x^18/9 - 15755x^17/17 - 196105x^16/8 + 2230697x^15/12 + 20765145x^14/112" +
    " - 1351162585x^13/208 + 10221013715x^12/768 + 6382409515x^11/64 - 12625444643x^10/32 - 200463718805x^9/288" +
    " + 2498521767895x^8/512 + 465297612345x^7/448 - 2045419187205x^6/64 + 198942566751x^5/16" +
    " + 3627285358725x^4/32 - 56515087125x^3 - 201131555625x^2",
  /** Figure 5. Many wells; least near −0.5167. */
  wavy: "0.06x^2 + sin(3x)",
  /** Figure 1(a). One well, though not convex. */
  quasiConvex: "x^4 - 0.09x^2 - 0.03x - 1",
  /** Figure 1(b). A tie between −0.7 and 0.7. */
  symmetric: "x^4 - 0.98x^2 + 1",
  /** Figure 1(c). Critical points −0.6, 0.1 and 0.7; least at −0.6. */
  asymmetric: "x^4 - 4x^3/15 - 0.82x^2 + 0.168x + 1",
  /** From the remark after Lemma 3: at degree 6, curvature no longer orders the critical points. */
  curvatureCounterexample: "x^6 - 8x^5/5 + 2x^3/3",
};

// Frozen separately, since freezing a literal would give each formula a type of its own in place of `string`.
/** The functions of Arıkan, Burachik and Kaya's paper, as formulas. */
export const examples = Object.freeze(formulas);
