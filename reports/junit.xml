<?xml version="1.0" encoding="utf-8"?>
<testsuites name="Gap-Free Streaming PCA Beyond Rank-One Updates" tests="569" failures="0" errors="0" skipped="5">
  <testsuite name="lemma-1" tests="4" failures="0" errors="0" skipped="0">
    <testcase classname="lemma-1" name="triangle" time="1.237" />
    <testcase classname="lemma-1" name="signs-compose" time="0.035" />
    <testcase classname="lemma-1" name="shortest-detour" time="0.105" />
    <testcase classname="lemma-1" name="kernel" time="28.778" />
  </testsuite>
  <testsuite name="proposition-1" tests="14" failures="0" errors="0" skipped="0">
    <testcase classname="proposition-1" name="at-the-proofs-constants" time="0.156" />
    <testcase classname="proposition-1" name="kernel" time="36.895" />
    <testcase classname="proposition-1" name="transfer" time="5.671" />
    <testcase classname="proposition-1" name="transfer-constants" time="0.057" />
    <testcase classname="proposition-1" name="bernstein-tail" time="0.007" />
    <testcase classname="proposition-1" name="bernstein-nonsymmetric" time="0.005" />
    <testcase classname="proposition-1" name="enough-samples" time="0.114" />
    <testcase classname="proposition-1" name="symmetrising" time="0.079" />
    <testcase classname="proposition-1" name="bernstein" time="0.021" />
    <testcase classname="proposition-1" name="symmetrised-mean" time="0.008" />
    <testcase classname="proposition-1" name="exponents" time="0.028" />
    <testcase classname="proposition-1" name="term-in-m" time="0.041" />
    <testcase classname="proposition-1" name="logarithm-of-d" time="0.036" />
    <testcase classname="proposition-1" name="practical-constant" time="0.03" />
  </testsuite>
  <testsuite name="fact-1" tests="5" failures="0" errors="0" skipped="0">
    <testcase classname="fact-1" name="on-integer-vectors" time="0.245" />
    <testcase classname="fact-1" name="for-all-vectors" time="0.206" />
    <testcase classname="fact-1" name="abel-summation" time="0.14" />
    <testcase classname="fact-1" name="any-length" time="0.165" />
    <testcase classname="fact-1" name="kernel" time="5.442" />
  </testsuite>
  <testsuite name="lemma-2" tests="10" failures="0" errors="0" skipped="0">
    <testcase classname="lemma-2" name="two-blocks" time="0.028" />
    <testcase classname="lemma-2" name="any-matrix" time="7.837" />
    <testcase classname="lemma-2" name="library-start" time="0.005" />
    <testcase classname="lemma-2" name="kernel" time="11.363" />
    <testcase classname="lemma-2" name="quadratic-forms" time="0.219" />
    <testcase classname="lemma-2" name="forms-on-matrices" time="0.007" />
    <testcase classname="lemma-2" name="gaussian-tails" time="0.05" />
    <testcase classname="lemma-2" name="tail-in-the-trace" time="0.266" />
    <testcase classname="lemma-2" name="constant-90" time="0.116" />
    <testcase classname="lemma-2" name="ratio-of-the-tails" time="0.113" />
  </testsuite>
  <testsuite name="lemma-3" tests="22" failures="0" errors="0" skipped="0">
    <testcase classname="lemma-3" name="trace-bound" time="1.073" />
    <testcase classname="lemma-3" name="trace-bound-searched" time="8.792" />
    <testcase classname="lemma-3" name="monte-carlo" time="0.067" />
    <testcase classname="lemma-3" name="kernel" time="12.404" />
    <testcase classname="lemma-3" name="hypothesis-suffices" time="0.102" />
    <testcase classname="lemma-3" name="expansion" time="0.428" />
    <testcase classname="lemma-3" name="drift" time="1.409" />
    <testcase classname="lemma-3" name="both-variances" time="0.412" />
    <testcase classname="lemma-3" name="noise-on-a-projector" time="0.305" />
    <testcase classname="lemma-3" name="two-terms" time="0.186" />
    <testcase classname="lemma-3" name="scalar-steps" time="0.073" />
    <testcase classname="lemma-3" name="induction-closes" time="0.185" />
    <testcase classname="lemma-3" name="whole-trace" time="0.022" />
    <testcase classname="lemma-3" name="before-any-step" time="0.017" />
    <testcase classname="lemma-3" name="majorization" time="1.877" />
    <testcase classname="lemma-3" name="majorization-searched" time="6.711" />
    <testcase classname="lemma-3" name="recurrence" time="0.423" />
    <testcase classname="lemma-3" name="ky-fan-drift" time="2.642" />
    <testcase classname="lemma-3" name="drift-link-by-link" time="0.006" />
    <testcase classname="lemma-3" name="ky-fan-noise" time="5.81" />
    <testcase classname="lemma-3" name="projected-noise" time="0.095" />
    <testcase classname="lemma-3" name="one-step" time="0.028" />
  </testsuite>
  <testsuite name="lemma-4" tests="17" failures="0" errors="0" skipped="0">
    <testcase classname="lemma-4" name="without-noise" time="0.028" />
    <testcase classname="lemma-4" name="with-noise" time="0.503" />
    <testcase classname="lemma-4" name="late-spike" time="0.067" />
    <testcase classname="lemma-4" name="kernel" time="11.563" />
    <testcase classname="lemma-4" name="low-eigenvalues" time="0.12" />
    <testcase classname="lemma-4" name="population-share" time="0.028" />
    <testcase classname="lemma-4" name="contraction" time="0.099" />
    <testcase classname="lemma-4" name="mean-product" time="0.151" />
    <testcase classname="lemma-4" name="variance-of-the-product" time="0.07" />
    <testcase classname="lemma-4" name="distance-to-the-mean" time="0.029" />
    <testcase classname="lemma-4" name="good-event" time="0.138" />
    <testcase classname="lemma-4" name="markov-radius" time="0.04" />
    <testcase classname="lemma-4" name="good-event-on-paths" time="0.005" />
    <testcase classname="lemma-4" name="two-parts" time="0.08" />
    <testcase classname="lemma-4" name="normalising" time="0.068" />
    <testcase classname="lemma-4" name="low-share" time="0.234" />
    <testcase classname="lemma-4" name="triangle-on-matrices" time="0.005" />
  </testsuite>
  <testsuite name="theorem-1" tests="23" failures="0" errors="0" skipped="0">
    <testcase classname="theorem-1" name="at-the-proofs-constants" time="0.841" />
    <testcase classname="theorem-1" name="any-dimension" time="0.024" />
    <testcase classname="theorem-1" name="one-sided-noise" time="0.064" />
    <testcase classname="theorem-1" name="kernel" time="11.718" />
    <testcase classname="theorem-1" name="enough-samples" time="0.199" />
    <testcase classname="theorem-1" name="schedule" time="0.224" />
    <testcase classname="theorem-1" name="harmonic-sums" time="0.091" />
    <testcase classname="theorem-1" name="hypotheses" time="0.08" />
    <testcase classname="theorem-1" name="integrals" time="0.052" />
    <testcase classname="theorem-1" name="union-bound" time="0.048" />
    <testcase classname="theorem-1" name="both-lemmas" time="0.149" />
    <testcase classname="theorem-1" name="closing-constants" time="0.159" />
    <testcase classname="theorem-1" name="exponent-in-variance" time="4.565" />
    <testcase classname="theorem-1" name="exponent-in-gamma" time="4.972" />
    <testcase classname="theorem-1" name="exponent-in-max-error" time="7.548" />
    <testcase classname="theorem-1" name="exponent-in-d" time="3.4" />
    <testcase classname="theorem-1" name="power-method-term" time="0.202" />
    <testcase classname="theorem-1" name="practical-constant" time="1.687" />
    <testcase classname="theorem-1" name="exponent-in-zeta" time="3.497" />
    <testcase classname="theorem-1" name="failure-formula" time="7.882" />
    <testcase classname="theorem-1" name="stated-size" time="0.015" />
    <testcase classname="theorem-1" name="plan" time="0.066" />
    <testcase classname="theorem-1" name="sizes" time="11.282" />
  </testsuite>
  <testsuite name="lemma-5" tests="3" failures="0" errors="0" skipped="0">
    <testcase classname="lemma-5" name="every-test" time="0.04" />
    <testcase classname="lemma-5" name="pointwise" time="0.028" />
    <testcase classname="lemma-5" name="kernel" time="23.35" />
  </testsuite>
  <testsuite name="theorem-2" tests="32" failures="0" errors="0" skipped="0">
    <testcase classname="theorem-2" name="least-n" time="0.24" />
    <testcase classname="theorem-2" name="as-printed" time="0.002" />
    <testcase classname="theorem-2" name="kernel" time="13.521" />
    <testcase classname="theorem-2" name="cpca-is-close" time="1.366" />
    <testcase classname="theorem-2" name="first-form" time="0.145" />
    <testcase classname="theorem-2" name="second-form" time="0.43" />
    <testcase classname="theorem-2" name="means-are-apart" time="0.19" />
    <testcase classname="theorem-2" name="test-errors" time="0.053" />
    <testcase classname="theorem-2" name="angles" time="0.016" />
    <testcase classname="theorem-2" name="beta-bound" time="0.238" />
    <testcase classname="theorem-2" name="one-more-draw" time="0.082" />
    <testcase classname="theorem-2" name="laws-are-close" time="0.223" />
    <testcase classname="theorem-2" name="contradiction" time="0.072" />
    <testcase classname="theorem-2" name="exponents" time="0.684" />
    <testcase classname="theorem-2" name="oja-beside-the-bound" time="1.882" />
    <testcase classname="theorem-2" name="case-1-mean" time="0.103" />
    <testcase classname="theorem-2" name="case-1-variance" time="0.057" />
    <testcase classname="theorem-2" name="case-1-psd" time="0.171" />
    <testcase classname="theorem-2" name="constructions" time="0.221" />
    <testcase classname="theorem-2" name="scalar-bounds" time="0.218" />
    <testcase classname="theorem-2" name="case-1-divergence" time="0.101" />
    <testcase classname="theorem-2" name="case-2-mean" time="0.146" />
    <testcase classname="theorem-2" name="case-2-variance" time="0.563" />
    <testcase classname="theorem-2" name="case-2-divergence" time="0.335" />
    <testcase classname="theorem-2" name="separation" time="0.036" />
    <testcase classname="theorem-2" name="decoding" time="0.007" />
    <testcase classname="theorem-2" name="nearest-mean" time="0.01" />
    <testcase classname="theorem-2" name="both-laws" time="0.162" />
    <testcase classname="theorem-2" name="divergence" time="0.262" />
    <testcase classname="theorem-2" name="close-at-the-bound" time="0.011" />
    <testcase classname="theorem-2" name="logarithm-on-a-grid" time="0.003" />
    <testcase classname="theorem-2" name="total-variation" time="0.09" />
  </testsuite>
  <testsuite name="lemma-6" tests="8" failures="0" errors="0" skipped="0">
    <testcase classname="lemma-6" name="exact-tails" time="1.607" />
    <testcase classname="lemma-6" name="tails-searched" time="1.95" />
    <testcase classname="lemma-6" name="sampled-matrices" time="0.388" />
    <testcase classname="lemma-6" name="kernel" time="38.872" />
    <testcase classname="lemma-6" name="laurent-massart" time="0.27" />
    <testcase classname="lemma-6" name="deviations" time="0.057" />
    <testcase classname="lemma-6" name="norms-below-trace" time="0.065" />
    <testcase classname="lemma-6" name="norms-of-gram-matrices" time="0.025" />
  </testsuite>
  <testsuite name="lemma-7" tests="14" failures="0" errors="0" skipped="0">
    <testcase classname="lemma-7" name="population-sketch" time="0.042" />
    <testcase classname="lemma-7" name="near-the-centre" time="1.108" />
    <testcase classname="lemma-7" name="both-parts" time="0.146" />
    <testcase classname="lemma-7" name="kernel" time="15.274" />
    <testcase classname="lemma-7" name="norms-as-traces" time="0.158" />
    <testcase classname="lemma-7" name="low-share" time="0.104" />
    <testcase classname="lemma-7" name="trace-of-h" time="0.038" />
    <testcase classname="lemma-7" name="sketched-moment" time="0.031" />
    <testcase classname="lemma-7" name="markov" time="0.097" />
    <testcase classname="lemma-7" name="constants" time="0.201" />
    <testcase classname="lemma-7" name="normalised-distance" time="0.163" />
    <testcase classname="lemma-7" name="good-events" time="1.561" />
    <testcase classname="lemma-7" name="second-moment" time="0.235" />
    <testcase classname="lemma-7" name="deviation-given-g" time="0.088" />
  </testsuite>
  <testsuite name="lemma-8" tests="16" failures="0" errors="0" skipped="0">
    <testcase classname="lemma-8" name="failure-rate" time="2.382" />
    <testcase classname="lemma-8" name="kernel" time="64.622" />
    <testcase classname="lemma-8" name="lemma-7-applies" time="0.095" />
    <testcase classname="lemma-8" name="most-runs-are-near" time="0.083" />
    <testcase classname="lemma-8" name="chosen-is-close" time="0.187" />
    <testcase classname="lemma-8" name="failure-probability" time="0.058" />
    <testcase classname="lemma-8" name="top-singular-value" time="0.155" />
    <testcase classname="lemma-8" name="error-bound" time="0.137" />
    <testcase classname="lemma-8" name="constants" time="0.139" />
    <testcase classname="lemma-8" name="given-a-spike" time="1.743" />
    <testcase classname="lemma-8" name="binomial-tail" time="1.181" />
    <testcase classname="lemma-8" name="chernoff-exponent" time="0.018" />
    <testcase classname="lemma-8" name="runs-cluster" time="0.781" />
    <testcase classname="lemma-8" name="within-three-radii" time="2.42" />
    <testcase classname="lemma-8" name="low-mass-of-the-pick" time="0.006" />
    <testcase classname="lemma-8" name="singular-vector" time="0.737" />
  </testsuite>
  <testsuite name="theorem-3" tests="25" failures="0" errors="0" skipped="0">
    <testcase classname="theorem-3" name="at-the-proofs-constants" time="1.604" />
    <testcase classname="theorem-3" name="failure-against-runs" time="14.937" />
    <testcase classname="theorem-3" name="kernel" time="11.086" />
    <testcase classname="theorem-3" name="short-steps" time="0.052" />
    <testcase classname="theorem-3" name="enough-rounds" time="0.315" />
    <testcase classname="theorem-3" name="sum-of-squares" time="0.137" />
    <testcase classname="theorem-3" name="sum-of-steps" time="0.084" />
    <testcase classname="theorem-3" name="bias" time="0.106" />
    <testcase classname="theorem-3" name="radius" time="0.042" />
    <testcase classname="theorem-3" name="error-bound" time="0.051" />
    <testcase classname="theorem-3" name="failure-probability" time="0.085" />
    <testcase classname="theorem-3" name="exponent-in-variance" time="13.613" />
    <testcase classname="theorem-3" name="exponent-in-gamma" time="13.142" />
    <testcase classname="theorem-3" name="exponent-in-max-error" time="14.084" />
    <testcase classname="theorem-3" name="exponent-in-dimension" time="21.11" />
    <testcase classname="theorem-3" name="practical-constant" time="7.139" />
    <testcase classname="theorem-3" name="fallback-in-practice" time="0.261" />
    <testcase classname="theorem-3" name="logarithmic-cost" time="16.155" />
    <testcase classname="theorem-3" name="spiked-minority" time="0.032" />
    <testcase classname="theorem-3" name="one-run-falls-short" time="0.486" />
    <testcase classname="theorem-3" name="one-run-pays-a-power" time="12.086" />
    <testcase classname="theorem-3" name="parameters" time="0.105" />
    <testcase classname="theorem-3" name="radius-witness" time="0.026" />
    <testcase classname="theorem-3" name="sample-size" time="0.065" />
    <testcase classname="theorem-3" name="plan-meets-lemma-8" time="0.176" />
  </testsuite>
  <testsuite name="proposition-2" tests="5" failures="0" errors="0" skipped="0">
    <testcase classname="proposition-2" name="indicators" time="0.047" />
    <testcase classname="proposition-2" name="each-eigenvalue" time="0.128" />
    <testcase classname="proposition-2" name="quadratic-form" time="0.081" />
    <testcase classname="proposition-2" name="library-errors" time="0.602" />
    <testcase classname="proposition-2" name="kernel" time="11.123" />
  </testsuite>
  <testsuite name="lemma-9" tests="12" failures="0" errors="0" skipped="0">
    <testcase classname="lemma-9" name="integrated-error" time="2.849" />
    <testcase classname="lemma-9" name="noise-term" time="1.295" />
    <testcase classname="lemma-9" name="kernel" time="10.786" />
    <testcase classname="lemma-9" name="as-quadratic-form" time="0.18" />
    <testcase classname="lemma-9" name="as-expected-trace" time="0.099" />
    <testcase classname="lemma-9" name="elementary-integrals" time="0.142" />
    <testcase classname="lemma-9" name="constant" time="0.075" />
    <testcase classname="lemma-9" name="integrated-bound" time="0.222" />
    <testcase classname="lemma-9" name="expected-integral" time="0.272" />
    <testcase classname="lemma-9" name="threshold-integrals" time="0.023" />
    <testcase classname="lemma-9" name="integrals-by-quadrature" time="0.036" />
    <testcase classname="lemma-9" name="factors-on-a-grid" time="0.004" />
  </testsuite>
  <testsuite name="lemma-10" tests="9" failures="0" errors="0" skipped="0">
    <testcase classname="lemma-10" name="schedule-error" time="2.304" />
    <testcase classname="lemma-10" name="kernel" time="11.118" />
    <testcase classname="lemma-10" name="small-steps" time="0.031" />
    <testcase classname="lemma-10" name="schedule-bounds" time="0.039" />
    <testcase classname="lemma-10" name="first-term" time="0.021" />
    <testcase classname="lemma-10" name="variance-summands" time="0.085" />
    <testcase classname="lemma-10" name="variance-sum" time="0.079" />
    <testcase classname="lemma-10" name="closing" time="0.047" />
    <testcase classname="lemma-10" name="library-schedule" time="0.108" />
  </testsuite>
  <testsuite name="theorem-4" tests="17" failures="0" errors="0" skipped="0">
    <testcase classname="theorem-4" name="proof-constants" time="0.072" />
    <testcase classname="theorem-4" name="kernel" time="11.547" />
    <testcase classname="theorem-4" name="long-enough" time="0.332" />
    <testcase classname="theorem-4" name="noise-budget" time="0.096" />
    <testcase classname="theorem-4" name="logarithm" time="0.094" />
    <testcase classname="theorem-4" name="error" time="0.096" />
    <testcase classname="theorem-4" name="proof-steps" time="0.851" />
    <testcase classname="theorem-4" name="constants" time="0.061" />
    <testcase classname="theorem-4" name="uniform-constant" time="0.051" />
    <testcase classname="theorem-4" name="terms-on-a-grid" time="0.004" />
    <testcase classname="theorem-4" name="alpha-exponent" time="3.817" />
    <testcase classname="theorem-4" name="variance-exponent" time="5.876" />
    <testcase classname="theorem-4" name="noiseless-exponent" time="0.558" />
    <testcase classname="theorem-4" name="dimension-exponent" time="2.245" />
    <testcase classname="theorem-4" name="practical-constant" time="1.464" />
    <testcase classname="theorem-4" name="other-laws" time="0.417" />
    <testcase classname="theorem-4" name="sizes" time="18.935" />
  </testsuite>
  <testsuite name="corollary-1" tests="20" failures="0" errors="0" skipped="0">
    <testcase classname="corollary-1" name="boosted-runs" time="0.561" />
    <testcase classname="corollary-1" name="rare-spike" time="0.071" />
    <testcase classname="corollary-1" name="kernel" time="24.199" />
    <testcase classname="corollary-1" name="form-slack" time="0.117" />
    <testcase classname="corollary-1" name="one-batch" time="0.052" />
    <testcase classname="corollary-1" name="some-run" time="0.064" />
    <testcase classname="corollary-1" name="median-tail" time="0.025" />
    <testcase classname="corollary-1" name="scalar-steps" time="0.049" />
    <testcase classname="corollary-1" name="union-bound" time="0.036" />
    <testcase classname="corollary-1" name="winner" time="0.072" />
    <testcase classname="corollary-1" name="sample-count" time="0.143" />
    <testcase classname="corollary-1" name="exponents" time="5.377" />
    <testcase classname="corollary-1" name="practical-constant" time="0.543" />
    <testcase classname="corollary-1" name="logarithmic-cost" time="3.811" />
    <testcase classname="corollary-1" name="spiked-minority" time="0.019" />
    <testcase classname="corollary-1" name="one-run-falls-short" time="0.297" />
    <testcase classname="corollary-1" name="form-variance" time="0.181" />
    <testcase classname="corollary-1" name="batch-error" time="0.005" />
    <testcase classname="corollary-1" name="selection" time="0.338" />
    <testcase classname="corollary-1" name="proof-constants" time="0.028" />
  </testsuite>
  <testsuite name="corollary-2" tests="9" failures="0" errors="0" skipped="0">
    <testcase classname="corollary-2" name="least-n" time="0.123" />
    <testcase classname="corollary-2" name="kernel" time="11.985" />
    <testcase classname="corollary-2" name="conversion-on-matrices" time="0.005" />
    <testcase classname="corollary-2" name="substitution" time="0.068" />
    <testcase classname="corollary-2" name="separation" time="0.009" />
    <testcase classname="corollary-2" name="padding" time="0.009" />
    <testcase classname="corollary-2" name="exponents" time="2.786" />
    <testcase classname="corollary-2" name="oja-exponent-in-alpha" time="2.031" />
    <testcase classname="corollary-2" name="practical-constant" time="1.21" />
  </testsuite>
  <testsuite name="lemma-11" tests="17" failures="0" errors="0" skipped="0">
    <testcase classname="lemma-11" name="exact-epsilon-delta" time="0.086" />
    <testcase classname="lemma-11" name="replay-sensitivity" time="0.089" />
    <testcase classname="lemma-11" name="replay-noise" time="0.29" />
    <testcase classname="lemma-11" name="audit-of-output" time="39.704" />
    <testcase classname="lemma-11" name="audit-of-transcript" time="50.338" />
    <testcase classname="lemma-11" name="audit-of-clips" time="8.14" />
    <testcase classname="lemma-11" name="library-accounting" time="0.017" />
    <testcase classname="lemma-11" name="kernel" time="34.988" />
    <testcase classname="lemma-11" name="clipped-summand" time="0.358" />
    <testcase classname="lemma-11" name="replaced-row" time="0.078" />
    <testcase classname="lemma-11" name="sensitivity" time="4.889" />
    <testcase classname="lemma-11" name="renyi-divergence" time="0.026" />
    <testcase classname="lemma-11" name="one-answer" time="0.045" />
    <testcase classname="lemma-11" name="composition" time="0.09" />
    <testcase classname="lemma-11" name="rdp-chain" time="0.252" />
    <testcase classname="lemma-11" name="conversion" time="0.021" />
    <testcase classname="lemma-11" name="post-processing-on-laws" time="0.006" />
  </testsuite>
  <testsuite name="lemma-12" tests="7" failures="0" errors="0" skipped="0">
    <testcase classname="lemma-12" name="leaky-mechanisms" time="0.392" />
    <testcase classname="lemma-12" name="on-algorithm-3" time="0.14" />
    <testcase classname="lemma-12" name="kernel" time="11.704" />
    <testcase classname="lemma-12" name="independent-copy" time="0.085" />
    <testcase classname="lemma-12" name="cited-tail" time="0.027" />
    <testcase classname="lemma-12" name="cited-threshold" time="0.062" />
    <testcase classname="lemma-12" name="every-data-set" time="0.007" />
  </testsuite>
  <testsuite name="lemma-13" tests="13" failures="0" errors="0" skipped="0">
    <testcase classname="lemma-13" name="coupling-probability" time="0.784" />
    <testcase classname="lemma-13" name="unclipped-steps-agree" time="0.036" />
    <testcase classname="lemma-13" name="kernel" time="10.957" />
    <testcase classname="lemma-13" name="norm-clip" time="0.082" />
    <testcase classname="lemma-13" name="projection-clip" time="0.15" />
    <testcase classname="lemma-13" name="clipping-chances" time="0.019" />
    <testcase classname="lemma-13" name="union-bound" time="0.043" />
    <testcase classname="lemma-13" name="same-update" time="0.146" />
    <testcase classname="lemma-13" name="independent-updates" time="0.046" />
    <testcase classname="lemma-13" name="second-moments" time="0.087" />
    <testcase classname="lemma-13" name="gaussian-matrices" time="0.359" />
    <testcase classname="lemma-13" name="noise-on-adaptive-bases" time="0.035" />
    <testcase classname="lemma-13" name="updates-given-the-data" time="0.029" />
  </testsuite>
  <testsuite name="theorem-5" tests="27" failures="0" errors="0" skipped="0">
    <testcase classname="theorem-5" name="at-its-own-constants" time="0.873" />
    <testcase classname="theorem-5" name="kernel" time="30.468" />
    <testcase classname="theorem-5" name="top-below-nu" time="0.119" />
    <testcase classname="theorem-5" name="cited-form" time="0.113" />
    <testcase classname="theorem-5" name="covariance-event" time="0.182" />
    <testcase classname="theorem-5" name="mean-of-the-updates" time="0.077" />
    <testcase classname="theorem-5" name="step-size" time="0.07" />
    <testcase classname="theorem-5" name="schedule" time="0.222" />
    <testcase classname="theorem-5" name="variance-gives-the-rate" time="0.579" />
    <testcase classname="theorem-5" name="logarithms" time="0.092" />
    <testcase classname="theorem-5" name="runs-and-rounds" time="0.148" />
    <testcase classname="theorem-5" name="second-term-suffices" time="0.04" />
    <testcase classname="theorem-5" name="privacy-term-exponents" time="3.133" />
    <testcase classname="theorem-5" name="sampling-term-exponents" time="4.029" />
    <testcase classname="theorem-5" name="practical-constant" time="0.847" />
    <testcase classname="theorem-5" name="variance-below-nu" time="0.007" />
    <testcase classname="theorem-5" name="cited-transfer" time="0.03" />
    <testcase classname="theorem-5" name="hypotheses-at-the-plan" time="0.379" />
    <testcase classname="theorem-5" name="runs-and-rounds-of-the-plan" time="0.071" />
    <testcase classname="theorem-5" name="transfer-as-in-proposition-1" time="0.002" />
    <testcase classname="theorem-5" name="updates-on-the-event" time="0.019" />
    <testcase classname="theorem-5" name="three-events" time="0.014" />
    <testcase classname="theorem-5" name="nu-of-rare-rows" time="0.009" />
    <testcase classname="theorem-5" name="draws-of-rare-rows" time="0.729" />
    <testcase classname="theorem-5" name="beyond-gaussian-rows" time="0.555" />
    <testcase classname="theorem-5" name="privacy-term-in-nu" time="0.376" />
    <testcase classname="theorem-5" name="sampling-term-in-nu" time="0.877" />
  </testsuite>
  <testsuite name="theorem-6" tests="20" failures="0" errors="0" skipped="0">
    <testcase classname="theorem-6" name="kernel" time="14.481" />
    <testcase classname="theorem-6" name="one-run" time="0.07" />
    <testcase classname="theorem-6" name="covariance-event" time="0.094" />
    <testcase classname="theorem-6" name="rescaled-schedule" time="0.111" />
    <testcase classname="theorem-6" name="algebra" time="0.594" />
    <testcase classname="theorem-6" name="logarithms" time="0.115" />
    <testcase classname="theorem-6" name="second-term-suffices" time="0.039" />
    <testcase classname="theorem-6" name="error-bound" time="0.359" />
    <testcase classname="theorem-6" name="exponents" time="7.956" />
    <testcase classname="theorem-6" name="practical-constant" time="0.905" />
    <testcase classname="theorem-6" name="least-noise" time="0.017" />
    <testcase classname="theorem-6" name="transfer-on-matrices" time="0.002" />
    <testcase classname="theorem-6" name="hypotheses-at-the-plan" time="0.135" />
    <testcase classname="theorem-6" name="rounds-of-the-plan" time="0.028" />
    <testcase classname="theorem-6" name="error-on-a-grid" time="0.002" />
    <testcase classname="theorem-6" name="three-events" time="0.011" />
    <testcase classname="theorem-6" name="sampling-term-exponents" time="3.126" />
    <testcase classname="theorem-6" name="sampling-term-binds" time="32.691" />
    <testcase classname="theorem-6" name="beyond-gaussian-rows" time="0.499" />
    <testcase classname="theorem-6" name="privacy-term-in-nu" time="0.497" />
  </testsuite>
  <testsuite name="remark-1" tests="5" failures="0" errors="0" skipped="0">
    <testcase classname="remark-1" name="gaussian-parameter" time="0.025" />
    <testcase classname="remark-1" name="gaussian-moments" time="0.016" />
    <testcase classname="remark-1" name="rate-is-free-of-scale" time="0.017" />
    <testcase classname="remark-1" name="needs-light-tails" time="0.006" />
    <testcase classname="remark-1" name="kernel" time="10.712" />
  </testsuite>
  <testsuite name="lemma-14" tests="16" failures="0" errors="0" skipped="0">
    <testcase classname="lemma-14" name="threshold-bound" time="1.033" />
    <testcase classname="lemma-14" name="threshold-bound-searched" time="5.526" />
    <testcase classname="lemma-14" name="kernel" time="13.856" />
    <testcase classname="lemma-14" name="one-update" time="0.547" />
    <testcase classname="lemma-14" name="unrolled" time="0.136" />
    <testcase classname="lemma-14" name="contraction" time="0.056" />
    <testcase classname="lemma-14" name="initial-term" time="0.099" />
    <testcase classname="lemma-14" name="high-range" time="0.166" />
    <testcase classname="lemma-14" name="low-range" time="0.212" />
    <testcase classname="lemma-14" name="both-ranges" time="0.085" />
    <testcase classname="lemma-14" name="variance-terms" time="0.042" />
    <testcase classname="lemma-14" name="combination" time="0.051" />
    <testcase classname="lemma-14" name="capping" time="0.149" />
    <testcase classname="lemma-14" name="recurrence" time="0.204" />
    <testcase classname="lemma-14" name="eigenvalue-split" time="0.502" />
    <testcase classname="lemma-14" name="contraction-on-a-grid" time="0.003" />
  </testsuite>
  <testsuite name="lemma-15" tests="13" failures="0" errors="0" skipped="0">
    <testcase classname="lemma-15" name="normalisation" time="0.038" />
    <testcase classname="lemma-15" name="noiseless" time="0.014" />
    <testcase classname="lemma-15" name="kernel" time="14.207" />
    <testcase classname="lemma-15" name="deviation-identity" time="0.246" />
    <testcase classname="lemma-15" name="markov-events" time="0.248" />
    <testcase classname="lemma-15" name="norm-floor" time="0.049" />
    <testcase classname="lemma-15" name="gaussian-ratio" time="0.126" />
    <testcase classname="lemma-15" name="events" time="0.084" />
    <testcase classname="lemma-15" name="deviation" time="0.029" />
    <testcase classname="lemma-15" name="rare-jumps" time="0.008" />
    <testcase classname="lemma-15" name="ratio-in-the-plane" time="0.005" />
    <testcase classname="lemma-15" name="constant" time="0.009" />
    <testcase classname="lemma-15" name="cited-tails" time="0.012" />
  </testsuite>
  <testsuite name="experiment-calibration" tests="2" failures="0" errors="0" skipped="0">
    <testcase classname="experiment-calibration" name="exact-privacy-curve" time="0.028" />
    <testcase classname="experiment-calibration" name="printed-formulas" time="0.023" />
  </testsuite>
  <testsuite name="experiment-dimension-threshold" tests="2" failures="0" errors="0" skipped="1">
    <testcase classname="experiment-dimension-threshold" name="across-dimensions" time="0.982" />
    <testcase classname="experiment-dimension-threshold" name="small-dimension">
      <skipped message="only the quick profile runs it" />
    </testcase>
  </testsuite>
  <testsuite name="experiment-matching-decay" tests="3" failures="0" errors="0" skipped="0">
    <testcase classname="experiment-matching-decay" name="sampling-dominates" time="0.011" />
    <testcase classname="experiment-matching-decay" name="as-the-noise-vanishes" time="0.002" />
    <testcase classname="experiment-matching-decay" name="exponents" time="0.105" />
  </testsuite>
  <testsuite name="experiment-privacy-regime" tests="4" failures="0" errors="0" skipped="0">
    <testcase classname="experiment-privacy-regime" name="larger-dimension" time="0.033" />
    <testcase classname="experiment-privacy-regime" name="direction" time="0.466" />
    <testcase classname="experiment-privacy-regime" name="threshold" time="0.016" />
    <testcase classname="experiment-privacy-regime" name="difference-of-the-rates" time="0.092" />
  </testsuite>
  <testsuite name="experiment-private-advantage" tests="3" failures="0" errors="0" skipped="0">
    <testcase classname="experiment-private-advantage" name="at-fifty-million" time="2.5" />
    <testcase classname="experiment-private-advantage" name="at-every-point" time="0.273" />
    <testcase classname="experiment-private-advantage" name="on-average" time="1.513" />
  </testsuite>
  <testsuite name="experiment-rates" tests="2" failures="0" errors="0" skipped="0">
    <testcase classname="experiment-rates" name="baseline-rate" time="0.008" />
    <testcase classname="experiment-rates" name="solved-for-the-error" time="0.01" />
  </testsuite>
  <testsuite name="experiment-reversal" tests="2" failures="0" errors="0" skipped="0">
    <testcase classname="experiment-reversal" name="at-the-larger-gamma" time="1.201" />
    <testcase classname="experiment-reversal" name="at-every-point" time="0.177" />
  </testsuite>
  <testsuite name="experiment-sampling-term" tests="4" failures="0" errors="0" skipped="1">
    <testcase classname="experiment-sampling-term" name="in-the-displayed-rate" time="0.03" />
    <testcase classname="experiment-sampling-term" name="crossovers" time="0.026" />
    <testcase classname="experiment-sampling-term" name="share-of-the-error" time="0.006" />
    <testcase classname="experiment-sampling-term" name="small-share-of-the-error">
      <skipped message="only the quick profile runs it" />
    </testcase>
  </testsuite>
  <testsuite name="experiment-shrinking-advantage" tests="1" failures="0" errors="0" skipped="0">
    <testcase classname="experiment-shrinking-advantage" name="last-doubling" time="0.5" />
  </testsuite>
  <testsuite name="experiment-smaller-gamma" tests="4" failures="0" errors="0" skipped="0">
    <testcase classname="experiment-smaller-gamma" name="below-the-largest-n" time="0.795" />
    <testcase classname="experiment-smaller-gamma" name="at-every-point" time="0.164" />
    <testcase classname="experiment-smaller-gamma" name="averaged-over-n" time="1.525" />
    <testcase classname="experiment-smaller-gamma" name="expected-from-the-rates" time="0.019" />
  </testsuite>
  <testsuite name="experiment-streaming-comparable" tests="3" failures="0" errors="0" skipped="1">
    <testcase classname="experiment-streaming-comparable" name="figure-1" time="0.094" />
    <testcase classname="experiment-streaming-comparable" name="small-figure-1">
      <skipped message="only the quick profile runs it" />
    </testcase>
    <testcase classname="experiment-streaming-comparable" name="symmetrising" time="0.023" />
  </testsuite>
  <testsuite name="experiment-tuned-steps" tests="2" failures="0" errors="0" skipped="1">
    <testcase classname="experiment-tuned-steps" name="grid-search" time="0.034" />
    <testcase classname="experiment-tuned-steps" name="small-grid-search">
      <skipped message="only the quick profile runs it" />
    </testcase>
  </testsuite>
  <testsuite name="experiment-unit-variance" tests="2" failures="0" errors="0" skipped="0">
    <testcase classname="experiment-unit-variance" name="second-moments" time="0.095" />
    <testcase classname="experiment-unit-variance" name="sampled-updates" time="0.095" />
  </testsuite>
  <testsuite name="text-algorithm-1" tests="4" failures="0" errors="0" skipped="0">
    <testcase classname="text-algorithm-1" name="follows-the-product" time="0.03" />
    <testcase classname="text-algorithm-1" name="linear-space" time="0.042" />
    <testcase classname="text-algorithm-1" name="always-defined" time="0.003" />
    <testcase classname="text-algorithm-1" name="definition-1" time="0.004" />
  </testsuite>
  <testsuite name="text-algorithm-2" tests="2" failures="0" errors="0" skipped="0">
    <testcase classname="text-algorithm-2" name="matches-pseudocode" time="0.744" />
    <testcase classname="text-algorithm-2" name="unscaled-in-floats" time="0.382" />
  </testsuite>
  <testsuite name="text-algorithm-2-streaming" tests="2" failures="0" errors="0" skipped="0">
    <testcase classname="text-algorithm-2-streaming" name="space" time="0.24" />
    <testcase classname="text-algorithm-2-streaming" name="online" time="0.005" />
  </testsuite>
  <testsuite name="text-algorithm-3" tests="2" failures="0" errors="0" skipped="0">
    <testcase classname="text-algorithm-3" name="matches-pseudocode" time="0.255" />
    <testcase classname="text-algorithm-3" name="fits-in-float64" time="0.77" />
  </testsuite>
  <testsuite name="text-analyze-gauss" tests="5" failures="0" errors="0" skipped="0">
    <testcase classname="text-analyze-gauss" name="exact-epsilon-delta" time="0.013" />
    <testcase classname="text-analyze-gauss" name="replay-sensitivity" time="2.552" />
    <testcase classname="text-analyze-gauss" name="replay-noise" time="0.681" />
    <testcase classname="text-analyze-gauss" name="audit" time="13.813" />
    <testcase classname="text-analyze-gauss" name="dimension-exponents" time="6.732" />
  </testsuite>
  <testsuite name="text-cpca-epca-conversions" tests="2" failures="0" errors="0" skipped="0">
    <testcase classname="text-cpca-epca-conversions" name="for-all-spectra" time="0.261" />
    <testcase classname="text-cpca-epca-conversions" name="library-errors" time="1.12" />
  </testsuite>
  <testsuite name="text-full-batches" tests="3" failures="0" errors="0" skipped="0">
    <testcase classname="text-full-batches" name="noise-saved" time="0.004" />
    <testcase classname="text-full-batches" name="bounds" time="0.209" />
    <testcase classname="text-full-batches" name="measured-saving" time="38.867" />
  </testsuite>
  <testsuite name="text-matching-lower-bound" tests="3" failures="0" errors="0" skipped="0">
    <testcase classname="text-matching-lower-bound" name="first-term-leads" time="0.024" />
    <testcase classname="text-matching-lower-bound" name="ratio-is-logarithmic" time="0.022" />
    <testcase classname="text-matching-lower-bound" name="second-term-is-unmatched" time="0.015" />
  </testsuite>
  <testsuite name="text-naive-epca-bound" tests="3" failures="0" errors="0" skipped="0">
    <testcase classname="text-naive-epca-bound" name="bounds" time="0.512" />
    <testcase classname="text-naive-epca-bound" name="theorem-1-route" time="0.008" />
    <testcase classname="text-naive-epca-bound" name="measured" time="11.616" />
  </testsuite>
  <testsuite name="text-noisy-power-method" tests="4" failures="0" errors="0" skipped="0">
    <testcase classname="text-noisy-power-method" name="bounds" time="0.082" />
    <testcase classname="text-noisy-power-method" name="bound-for-oja" time="0.004" />
    <testcase classname="text-noisy-power-method" name="condition-is-needed" time="0.038" />
    <testcase classname="text-noisy-power-method" name="measured-need" time="15.169" />
  </testsuite>
  <testsuite name="text-output-aggregation" tests="2" failures="0" errors="0" skipped="0">
    <testcase classname="text-output-aggregation" name="orthogonal-solutions" time="0.014" />
    <testcase classname="text-output-aggregation" name="no-boost" time="1.514" />
  </testsuite>
  <testsuite name="text-private-boosting" tests="8" failures="0" errors="0" skipped="0">
    <testcase classname="text-private-boosting" name="plain-selection-on-neighbours" time="0.011" />
    <testcase classname="text-private-boosting" name="attack-on-plain-selection" time="0.451" />
    <testcase classname="text-private-boosting" name="sensitivity-and-ratio" time="0.209" />
    <testcase classname="text-private-boosting" name="exact-law" time="0.137" />
    <testcase classname="text-private-boosting" name="law-on-neighbours" time="0.022" />
    <testcase classname="text-private-boosting" name="draws-follow-the-law" time="8.323" />
    <testcase classname="text-private-boosting" name="refusals" time="0.004" />
    <testcase classname="text-private-boosting" name="raises-the-success-probability" time="0.788" />
  </testsuite>
  <testsuite name="text-second-clip" tests="3" failures="0" errors="0" skipped="0">
    <testcase classname="text-second-clip" name="sensitivity" time="0.191" />
    <testcase classname="text-second-clip" name="bounds" time="0.253" />
    <testcase classname="text-second-clip" name="measured-saving" time="42.587" />
  </testsuite>
  <testsuite name="extension-accountant" tests="3" failures="0" errors="0" skipped="0">
    <testcase classname="extension-accountant" name="curve" time="0.027" />
    <testcase classname="extension-accountant" name="round-trips" time="0.045" />
    <testcase classname="extension-accountant" name="composition" time="0.008" />
  </testsuite>
  <testsuite name="extension-conventions" tests="7" failures="0" errors="0" skipped="0">
    <testcase classname="extension-conventions" name="aggregation" time="0.006" />
    <testcase classname="extension-conventions" name="rounds" time="0.011" />
    <testcase classname="extension-conventions" name="numerical-rank" time="0.007" />
    <testcase classname="extension-conventions" name="large-steps" time="0.008" />
    <testcase classname="extension-conventions" name="holdout" time="0.07" />
    <testcase classname="extension-conventions" name="analyze-gauss" time="0.016" />
    <testcase classname="extension-conventions" name="errors" time="0.011" />
  </testsuite>
  <testsuite name="extension-covariance-shortcut" tests="7" failures="0" errors="0" skipped="1">
    <testcase classname="extension-covariance-shortcut" name="clips-do-not-fire" time="0.026" />
    <testcase classname="extension-covariance-shortcut" name="tight-clips-do-not-fire" time="0.025" />
    <testcase classname="extension-covariance-shortcut" name="same-output-as-on-rows" time="0.627" />
    <testcase classname="extension-covariance-shortcut" name="same-law-as-on-rows" time="15.215" />
    <testcase classname="extension-covariance-shortcut" name="reduced-as-the-library" time="0.023" />
    <testcase classname="extension-covariance-shortcut" name="precision" time="0.014" />
    <testcase classname="extension-covariance-shortcut" name="small-precision">
      <skipped message="only the quick profile runs it" />
    </testcase>
  </testsuite>
  <testsuite name="extension-energy-guarantee" tests="9" failures="0" errors="0" skipped="0">
    <testcase classname="extension-energy-guarantee" name="plan" time="0.102" />
    <testcase classname="extension-energy-guarantee" name="on-the-threshold" time="0.004" />
    <testcase classname="extension-energy-guarantee" name="exact-moments" time="0.556" />
    <testcase classname="extension-energy-guarantee" name="runs" time="26.313" />
    <testcase classname="extension-energy-guarantee" name="kernel" time="11.487" />
    <testcase classname="extension-energy-guarantee" name="weights" time="0.236" />
    <testcase classname="extension-energy-guarantee" name="one-eigenvalue" time="0.148" />
    <testcase classname="extension-energy-guarantee" name="start" time="0.118" />
    <testcase classname="extension-energy-guarantee" name="noise" time="0.158" />
  </testsuite>
  <testsuite name="extension-figure-2-open-choices" tests="2" failures="0" errors="0" skipped="0">
    <testcase classname="extension-figure-2-open-choices" name="from-zero" time="0.166" />
    <testcase classname="extension-figure-2-open-choices" name="one-spectrum" time="0.709" />
  </testsuite>
  <testsuite name="extension-figure-2-steps" tests="2" failures="0" errors="0" skipped="0">
    <testcase classname="extension-figure-2-steps" name="grid-search" time="0.106" />
    <testcase classname="extension-figure-2-steps" name="at-the-best-steps" time="1.98" />
  </testsuite>
  <testsuite name="extension-figure-2-variations" tests="4" failures="0" errors="0" skipped="0">
    <testcase classname="extension-figure-2-variations" name="clustering" time="0.008" />
    <testcase classname="extension-figure-2-variations" name="one-run" time="0.605" />
    <testcase classname="extension-figure-2-variations" name="too-few-steps" time="0.393" />
    <testcase classname="extension-figure-2-variations" name="tight-clips" time="0.037" />
  </testsuite>
  <testsuite name="extension-hypotheses" tests="3" failures="0" errors="0" skipped="0">
    <testcase classname="extension-hypotheses" name="ranges" time="0.035" />
    <testcase classname="extension-hypotheses" name="models" time="0.03" />
    <testcase classname="extension-hypotheses" name="read-only" time="0.007" />
  </testsuite>
  <testsuite name="extension-law-draws" tests="6" failures="0" errors="0" skipped="0">
    <testcase classname="extension-law-draws" name="draws" time="0.009" />
    <testcase classname="extension-law-draws" name="streams" time="0.083" />
    <testcase classname="extension-law-draws" name="second-moments" time="0.018" />
    <testcase classname="extension-law-draws" name="precise" time="0.006" />
    <testcase classname="extension-law-draws" name="lower-bound" time="0.036" />
    <testcase classname="extension-law-draws" name="spectra" time="0.003" />
  </testsuite>
  <testsuite name="extension-law-moments" tests="2" failures="0" errors="0" skipped="0">
    <testcase classname="extension-law-moments" name="light-tails" time="0.159" />
    <testcase classname="extension-law-moments" name="heavy-tails" time="0.044" />
  </testsuite>
  <testsuite name="extension-lemma-2-without-logarithm" tests="2" failures="0" errors="0" skipped="0">
    <testcase classname="extension-lemma-2-without-logarithm" name="two-blocks" time="0.005" />
    <testcase classname="extension-lemma-2-without-logarithm" name="kernel" time="30.09" />
  </testsuite>
  <testsuite name="extension-oja-guarantee" tests="20" failures="0" errors="0" skipped="0">
    <testcase classname="extension-oja-guarantee" name="plan" time="0.063" />
    <testcase classname="extension-oja-guarantee" name="below-theorem-1" time="0.013" />
    <testcase classname="extension-oja-guarantee" name="runs" time="12.202" />
    <testcase classname="extension-oja-guarantee" name="kernel" time="41.662" />
    <testcase classname="extension-oja-guarantee" name="chernoff" time="0.2" />
    <testcase classname="extension-oja-guarantee" name="given-the-product" time="0.259" />
    <testcase classname="extension-oja-guarantee" name="distance" time="0.211" />
    <testcase classname="extension-oja-guarantee" name="average" time="0.117" />
    <testcase classname="extension-oja-guarantee" name="budget" time="0.292" />
    <testcase classname="extension-oja-guarantee" name="unroll" time="0.467" />
    <testcase classname="extension-oja-guarantee" name="interpolate" time="0.088" />
    <testcase classname="extension-oja-guarantee" name="contraction" time="0.085" />
    <testcase classname="extension-oja-guarantee" name="low-mass" time="0.062" />
    <testcase classname="extension-oja-guarantee" name="schedule" time="0.05" />
    <testcase classname="extension-oja-guarantee" name="saving" time="0.312" />
    <testcase classname="extension-oja-guarantee" name="in-the-plane" time="0.015" />
    <testcase classname="extension-oja-guarantee" name="averaged" time="0.013" />
    <testcase classname="extension-oja-guarantee" name="largest-failure" time="0.006" />
    <testcase classname="extension-oja-guarantee" name="lopsided-noise" time="0.256" />
    <testcase classname="extension-oja-guarantee" name="exact-moments" time="0.684" />
  </testsuite>
  <testsuite name="extension-private-accuracy" tests="3" failures="0" errors="0" skipped="0">
    <testcase classname="extension-private-accuracy" name="against-printed-settings" time="22.977" />
    <testcase classname="extension-private-accuracy" name="at-the-papers-size" time="0.002" />
    <testcase classname="extension-private-accuracy" name="clipping-model" time="17.678" />
  </testsuite>
  <testsuite name="extension-private-audit" tests="6" failures="0" errors="0" skipped="0">
    <testcase classname="extension-private-audit" name="replay" time="4.134" />
    <testcase classname="extension-private-audit" name="replay-on-awkward-columns" time="2.225" />
    <testcase classname="extension-private-audit" name="replay-on-files" time="71.773" />
    <testcase classname="extension-private-audit" name="replay-on-tables" time="2.346" />
    <testcase classname="extension-private-audit" name="attack" time="1.49" />
    <testcase classname="extension-private-audit" name="separation" time="80.642" />
  </testsuite>
  <testsuite name="extension-private-plans" tests="4" failures="0" errors="0" skipped="0">
    <testcase classname="extension-private-plans" name="theorem-5" time="0.112" />
    <testcase classname="extension-private-plans" name="theorem-6" time="0.077" />
    <testcase classname="extension-private-plans" name="theorem-6-by-lemma-9" time="0.03" />
    <testcase classname="extension-private-plans" name="calibrations" time="0.007" />
  </testsuite>
  <testsuite name="extension-private-top-eigenvalue" tests="1" failures="0" errors="0" skipped="0">
    <testcase classname="extension-private-top-eigenvalue" name="relative-error" time="18.091" />
  </testsuite>
  <testsuite name="extension-sharper-lemma-2" tests="2" failures="0" errors="0" skipped="0">
    <testcase classname="extension-sharper-lemma-2" name="two-blocks" time="0.007" />
    <testcase classname="extension-sharper-lemma-2" name="any-matrix" time="6.161" />
  </testsuite>
  <testsuite name="extension-sharper-lemma-3" tests="2" failures="0" errors="0" skipped="0">
    <testcase classname="extension-sharper-lemma-3" name="trace-bound" time="0.154" />
    <testcase classname="extension-sharper-lemma-3" name="scalar-step" time="0.038" />
  </testsuite>
  <testsuite name="extension-sharper-lemma-4" tests="3" failures="0" errors="0" skipped="0">
    <testcase classname="extension-sharper-lemma-4" name="with-noise" time="0.524" />
    <testcase classname="extension-sharper-lemma-4" name="late-spike" time="0.023" />
    <testcase classname="extension-sharper-lemma-4" name="angles" time="0.065" />
  </testsuite>
  <testsuite name="extension-sharper-lemma-6" tests="3" failures="0" errors="0" skipped="0">
    <testcase classname="extension-sharper-lemma-6" name="exact-tails" time="0.204" />
    <testcase classname="extension-sharper-lemma-6" name="rank-one-is-worst" time="0.015" />
    <testcase classname="extension-sharper-lemma-6" name="chernoff-exponents" time="0.052" />
  </testsuite>
  <testsuite name="extension-sharper-lemma-11" tests="2" failures="0" errors="0" skipped="0">
    <testcase classname="extension-sharper-lemma-11" name="exact-curve" time="0.042" />
    <testcase classname="extension-sharper-lemma-11" name="whole-range" time="0.242" />
  </testsuite>
  <testsuite name="extension-sharper-lemma-12" tests="2" failures="0" errors="0" skipped="0">
    <testcase classname="extension-sharper-lemma-12" name="leaky-mechanisms" time="0.159" />
    <testcase classname="extension-sharper-lemma-12" name="for-all-thresholds" time="0.019" />
  </testsuite>
  <testsuite name="extension-sharper-theorem-2" tests="2" failures="0" errors="0" skipped="0">
    <testcase classname="extension-sharper-theorem-2" name="divergence" time="0.113" />
    <testcase classname="extension-sharper-theorem-2" name="all-parameters" time="0.058" />
  </testsuite>
  <testsuite name="extension-streaming-accuracy" tests="1" failures="0" errors="0" skipped="0">
    <testcase classname="extension-streaming-accuracy" name="beside-offline-pca" time="18.515" />
  </testsuite>
  <testsuite name="extension-streaming-batches" tests="2" failures="0" errors="0" skipped="0">
    <testcase classname="extension-streaming-batches" name="any-cuts" time="0.053" />
    <testcase classname="extension-streaming-batches" name="narrow-data" time="0.272" />
  </testsuite>
  <testsuite name="extension-streaming-plans" tests="7" failures="0" errors="0" skipped="0">
    <testcase classname="extension-streaming-plans" name="proposition-1" time="0.016" />
    <testcase classname="extension-streaming-plans" name="theorem-1" time="0.022" />
    <testcase classname="extension-streaming-plans" name="lower-bounds" time="0.01" />
    <testcase classname="extension-streaming-plans" name="theorem-3" time="0.033" />
    <testcase classname="extension-streaming-plans" name="theorem-4" time="0.019" />
    <testcase classname="extension-streaming-plans" name="corollary-1" time="0.034" />
    <testcase classname="extension-streaming-plans" name="schedule" time="0.004" />
  </testsuite>
  <testsuite name="extension-tied-algorithms" tests="1" failures="0" errors="0" skipped="0">
    <testcase classname="extension-tied-algorithms" name="same-inputs" time="111.052" />
  </testsuite>
  <testsuite name="extension-tied-plans" tests="1" failures="0" errors="0" skipped="0">
    <testcase classname="extension-tied-plans" name="conditions" time="456.384" />
  </testsuite>
</testsuites>
