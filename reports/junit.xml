<?xml version="1.0" encoding="utf-8"?>
<testsuites name="Gap-Free Streaming PCA Beyond Rank-One Updates" tests="518" failures="0" errors="0" skipped="5">
  <testsuite name="lemma-1" tests="3" failures="0" errors="0" skipped="0">
    <testcase classname="lemma-1" name="triangle" time="0.647" />
    <testcase classname="lemma-1" name="signs-compose" time="0.013" />
    <testcase classname="lemma-1" name="shortest-detour" time="0.043" />
  </testsuite>
  <testsuite name="proposition-1" tests="12" failures="0" errors="0" skipped="0">
    <testcase classname="proposition-1" name="at-the-proofs-constants" time="0.053" />
    <testcase classname="proposition-1" name="transfer" time="3.09" />
    <testcase classname="proposition-1" name="transfer-constants" time="0.105" />
    <testcase classname="proposition-1" name="bernstein-tail" time="0.004" />
    <testcase classname="proposition-1" name="enough-samples" time="0.076" />
    <testcase classname="proposition-1" name="symmetrising" time="0.087" />
    <testcase classname="proposition-1" name="bernstein" time="0.008" />
    <testcase classname="proposition-1" name="symmetrised-mean" time="0.005" />
    <testcase classname="proposition-1" name="exponents" time="0.012" />
    <testcase classname="proposition-1" name="term-in-m" time="0.017" />
    <testcase classname="proposition-1" name="logarithm-of-d" time="0.011" />
    <testcase classname="proposition-1" name="practical-constant" time="0.011" />
  </testsuite>
  <testsuite name="fact-1" tests="4" failures="0" errors="0" skipped="0">
    <testcase classname="fact-1" name="on-integer-vectors" time="0.239" />
    <testcase classname="fact-1" name="for-all-vectors" time="0.123" />
    <testcase classname="fact-1" name="abel-summation" time="0.094" />
    <testcase classname="fact-1" name="any-length" time="0.118" />
  </testsuite>
  <testsuite name="lemma-2" tests="8" failures="0" errors="0" skipped="0">
    <testcase classname="lemma-2" name="two-blocks" time="0.005" />
    <testcase classname="lemma-2" name="any-matrix" time="3.996" />
    <testcase classname="lemma-2" name="library-start" time="0.011" />
    <testcase classname="lemma-2" name="quadratic-forms" time="0.123" />
    <testcase classname="lemma-2" name="gaussian-tails" time="0.036" />
    <testcase classname="lemma-2" name="tail-in-the-trace" time="0.121" />
    <testcase classname="lemma-2" name="constant-90" time="0.034" />
    <testcase classname="lemma-2" name="ratio-of-the-tails" time="0.153" />
  </testsuite>
  <testsuite name="lemma-3" tests="20" failures="0" errors="0" skipped="0">
    <testcase classname="lemma-3" name="trace-bound" time="0.708" />
    <testcase classname="lemma-3" name="trace-bound-searched" time="7.113" />
    <testcase classname="lemma-3" name="monte-carlo" time="0.039" />
    <testcase classname="lemma-3" name="hypothesis-suffices" time="0.048" />
    <testcase classname="lemma-3" name="base-case" time="0.039" />
    <testcase classname="lemma-3" name="expansion" time="0.207" />
    <testcase classname="lemma-3" name="drift" time="0.657" />
    <testcase classname="lemma-3" name="both-variances" time="0.213" />
    <testcase classname="lemma-3" name="noise-on-a-projector" time="0.167" />
    <testcase classname="lemma-3" name="two-terms" time="0.134" />
    <testcase classname="lemma-3" name="scalar-steps" time="0.035" />
    <testcase classname="lemma-3" name="induction-closes" time="0.171" />
    <testcase classname="lemma-3" name="whole-trace" time="0.013" />
    <testcase classname="lemma-3" name="majorization" time="1.667" />
    <testcase classname="lemma-3" name="majorization-searched" time="3.328" />
    <testcase classname="lemma-3" name="recurrence" time="0.437" />
    <testcase classname="lemma-3" name="ky-fan-drift" time="1.893" />
    <testcase classname="lemma-3" name="ky-fan-noise" time="2.073" />
    <testcase classname="lemma-3" name="projected-noise" time="0.019" />
    <testcase classname="lemma-3" name="one-step" time="0.017" />
  </testsuite>
  <testsuite name="lemma-4" tests="16" failures="0" errors="0" skipped="0">
    <testcase classname="lemma-4" name="without-noise" time="0.022" />
    <testcase classname="lemma-4" name="with-noise" time="0.505" />
    <testcase classname="lemma-4" name="late-spike" time="0.028" />
    <testcase classname="lemma-4" name="low-eigenvalues" time="0.113" />
    <testcase classname="lemma-4" name="population-share" time="0.02" />
    <testcase classname="lemma-4" name="contraction" time="0.126" />
    <testcase classname="lemma-4" name="mean-product" time="0.107" />
    <testcase classname="lemma-4" name="variance-of-the-product" time="0.067" />
    <testcase classname="lemma-4" name="distance-to-the-mean" time="0.033" />
    <testcase classname="lemma-4" name="good-event" time="0.082" />
    <testcase classname="lemma-4" name="markov-radius" time="0.019" />
    <testcase classname="lemma-4" name="good-event-on-paths" time="0.006" />
    <testcase classname="lemma-4" name="two-parts" time="0.069" />
    <testcase classname="lemma-4" name="normalising" time="0.105" />
    <testcase classname="lemma-4" name="low-share" time="0.144" />
    <testcase classname="lemma-4" name="triangle-on-matrices" time="0.004" />
  </testsuite>
  <testsuite name="theorem-1" tests="20" failures="0" errors="0" skipped="0">
    <testcase classname="theorem-1" name="at-the-proofs-constants" time="0.474" />
    <testcase classname="theorem-1" name="any-dimension" time="0.022" />
    <testcase classname="theorem-1" name="one-sided-noise" time="0.064" />
    <testcase classname="theorem-1" name="enough-samples" time="0.28" />
    <testcase classname="theorem-1" name="schedule" time="0.262" />
    <testcase classname="theorem-1" name="harmonic-sums" time="0.115" />
    <testcase classname="theorem-1" name="hypotheses" time="0.094" />
    <testcase classname="theorem-1" name="integrals" time="0.101" />
    <testcase classname="theorem-1" name="both-lemmas" time="0.161" />
    <testcase classname="theorem-1" name="closing-constants" time="0.345" />
    <testcase classname="theorem-1" name="plan" time="0.047" />
    <testcase classname="theorem-1" name="exponent-in-variance" time="3.195" />
    <testcase classname="theorem-1" name="exponent-in-gamma" time="3.609" />
    <testcase classname="theorem-1" name="exponent-in-max-error" time="4.952" />
    <testcase classname="theorem-1" name="exponent-in-d" time="2.828" />
    <testcase classname="theorem-1" name="power-method-term" time="0.176" />
    <testcase classname="theorem-1" name="practical-constant" time="1.482" />
    <testcase classname="theorem-1" name="exponent-in-zeta" time="3.015" />
    <testcase classname="theorem-1" name="failure-formula" time="6.284" />
    <testcase classname="theorem-1" name="sizes" time="8.762" />
  </testsuite>
  <testsuite name="lemma-5" tests="2" failures="0" errors="0" skipped="0">
    <testcase classname="lemma-5" name="every-test" time="0.026" />
    <testcase classname="lemma-5" name="pointwise" time="0.038" />
  </testsuite>
  <testsuite name="theorem-2" tests="28" failures="0" errors="0" skipped="0">
    <testcase classname="theorem-2" name="least-n" time="0.191" />
    <testcase classname="theorem-2" name="as-printed" time="0.001" />
    <testcase classname="theorem-2" name="cpca-is-close" time="0.899" />
    <testcase classname="theorem-2" name="first-form" time="0.115" />
    <testcase classname="theorem-2" name="second-form" time="0.127" />
    <testcase classname="theorem-2" name="means-are-apart" time="0.159" />
    <testcase classname="theorem-2" name="test-errors" time="0.029" />
    <testcase classname="theorem-2" name="angles" time="0.034" />
    <testcase classname="theorem-2" name="beta-bound" time="0.173" />
    <testcase classname="theorem-2" name="laws-are-close" time="0.11" />
    <testcase classname="theorem-2" name="contradiction" time="0.039" />
    <testcase classname="theorem-2" name="exponents" time="0.155" />
    <testcase classname="theorem-2" name="oja-beside-the-bound" time="1.832" />
    <testcase classname="theorem-2" name="case-1-mean" time="0.093" />
    <testcase classname="theorem-2" name="case-1-variance" time="0.055" />
    <testcase classname="theorem-2" name="case-1-psd" time="0.158" />
    <testcase classname="theorem-2" name="constructions" time="0.144" />
    <testcase classname="theorem-2" name="scalar-bounds" time="0.943" />
    <testcase classname="theorem-2" name="case-1-divergence" time="0.083" />
    <testcase classname="theorem-2" name="case-2-mean" time="0.123" />
    <testcase classname="theorem-2" name="case-2-variance" time="0.34" />
    <testcase classname="theorem-2" name="case-2-divergence" time="0.213" />
    <testcase classname="theorem-2" name="separation" time="0.038" />
    <testcase classname="theorem-2" name="decoding" time="0.005" />
    <testcase classname="theorem-2" name="nearest-mean" time="0.01" />
    <testcase classname="theorem-2" name="both-laws" time="0.119" />
    <testcase classname="theorem-2" name="divergence" time="0.283" />
    <testcase classname="theorem-2" name="total-variation" time="0.042" />
  </testsuite>
  <testsuite name="lemma-6" tests="7" failures="0" errors="0" skipped="0">
    <testcase classname="lemma-6" name="exact-tails" time="1.074" />
    <testcase classname="lemma-6" name="tails-searched" time="1.193" />
    <testcase classname="lemma-6" name="sampled-matrices" time="0.467" />
    <testcase classname="lemma-6" name="laurent-massart" time="0.186" />
    <testcase classname="lemma-6" name="deviations" time="0.068" />
    <testcase classname="lemma-6" name="norms-below-trace" time="0.057" />
    <testcase classname="lemma-6" name="norms-of-gram-matrices" time="0.014" />
  </testsuite>
  <testsuite name="lemma-7" tests="13" failures="0" errors="0" skipped="0">
    <testcase classname="lemma-7" name="population-sketch" time="0.022" />
    <testcase classname="lemma-7" name="near-the-centre" time="0.733" />
    <testcase classname="lemma-7" name="both-parts" time="0.054" />
    <testcase classname="lemma-7" name="norms-as-traces" time="0.115" />
    <testcase classname="lemma-7" name="good-events" time="1.605" />
    <testcase classname="lemma-7" name="low-share" time="0.067" />
    <testcase classname="lemma-7" name="trace-of-h" time="0.039" />
    <testcase classname="lemma-7" name="sketched-moment" time="0.034" />
    <testcase classname="lemma-7" name="second-moment" time="0.101" />
    <testcase classname="lemma-7" name="markov" time="0.113" />
    <testcase classname="lemma-7" name="deviation-given-g" time="0.073" />
    <testcase classname="lemma-7" name="constants" time="0.157" />
    <testcase classname="lemma-7" name="normalised-distance" time="0.241" />
  </testsuite>
  <testsuite name="lemma-8" tests="17" failures="0" errors="0" skipped="0">
    <testcase classname="lemma-8" name="failure-rate" time="1.602" />
    <testcase classname="lemma-8" name="lemma-7-applies" time="0.063" />
    <testcase classname="lemma-8" name="most-runs-are-near" time="0.108" />
    <testcase classname="lemma-8" name="good-runs-qualify" time="0.024" />
    <testcase classname="lemma-8" name="chosen-is-close" time="0.162" />
    <testcase classname="lemma-8" name="failure-probability" time="0.045" />
    <testcase classname="lemma-8" name="low-mass" time="0.082" />
    <testcase classname="lemma-8" name="top-singular-value" time="0.093" />
    <testcase classname="lemma-8" name="error-bound" time="0.06" />
    <testcase classname="lemma-8" name="constants" time="0.271" />
    <testcase classname="lemma-8" name="given-a-spike" time="0.738" />
    <testcase classname="lemma-8" name="binomial-tail" time="0.687" />
    <testcase classname="lemma-8" name="chernoff-exponent" time="0.007" />
    <testcase classname="lemma-8" name="runs-cluster" time="0.215" />
    <testcase classname="lemma-8" name="within-three-radii" time="1.175" />
    <testcase classname="lemma-8" name="low-mass-of-the-pick" time="0.006" />
    <testcase classname="lemma-8" name="singular-vector" time="0.557" />
  </testsuite>
  <testsuite name="theorem-3" tests="25" failures="0" errors="0" skipped="0">
    <testcase classname="theorem-3" name="at-the-proofs-constants" time="1.372" />
    <testcase classname="theorem-3" name="failure-against-runs" time="10.201" />
    <testcase classname="theorem-3" name="short-steps" time="0.064" />
    <testcase classname="theorem-3" name="enough-rounds" time="0.311" />
    <testcase classname="theorem-3" name="sum-of-squares" time="0.124" />
    <testcase classname="theorem-3" name="sum-of-steps" time="0.057" />
    <testcase classname="theorem-3" name="bias" time="0.117" />
    <testcase classname="theorem-3" name="radius" time="0.065" />
    <testcase classname="theorem-3" name="error-bound" time="0.075" />
    <testcase classname="theorem-3" name="failure-probability" time="0.184" />
    <testcase classname="theorem-3" name="exponent-in-variance" time="10.165" />
    <testcase classname="theorem-3" name="exponent-in-gamma" time="10.489" />
    <testcase classname="theorem-3" name="exponent-in-max-error" time="11.827" />
    <testcase classname="theorem-3" name="exponent-in-dimension" time="20.273" />
    <testcase classname="theorem-3" name="practical-constant" time="6.247" />
    <testcase classname="theorem-3" name="fallback-in-practice" time="0.327" />
    <testcase classname="theorem-3" name="logarithmic-cost" time="8.262" />
    <testcase classname="theorem-3" name="spiked-minority" time="0.032" />
    <testcase classname="theorem-3" name="one-run-falls-short" time="0.49" />
    <testcase classname="theorem-3" name="one-run-pays-a-power" time="7.774" />
    <testcase classname="theorem-3" name="parameters" time="0.137" />
    <testcase classname="theorem-3" name="radius-as-printed" time="0.007" />
    <testcase classname="theorem-3" name="radius-witness" time="0.012" />
    <testcase classname="theorem-3" name="sample-size" time="0.066" />
    <testcase classname="theorem-3" name="plan-meets-lemma-8" time="0.19" />
  </testsuite>
  <testsuite name="proposition-2" tests="4" failures="0" errors="0" skipped="0">
    <testcase classname="proposition-2" name="indicators" time="0.048" />
    <testcase classname="proposition-2" name="each-eigenvalue" time="0.118" />
    <testcase classname="proposition-2" name="quadratic-form" time="0.043" />
    <testcase classname="proposition-2" name="library-errors" time="0.33" />
  </testsuite>
  <testsuite name="lemma-9" tests="9" failures="0" errors="0" skipped="0">
    <testcase classname="lemma-9" name="integrated-error" time="1.535" />
    <testcase classname="lemma-9" name="noise-term" time="0.944" />
    <testcase classname="lemma-9" name="as-quadratic-form" time="0.137" />
    <testcase classname="lemma-9" name="as-expected-trace" time="0.046" />
    <testcase classname="lemma-9" name="elementary-integrals" time="0.089" />
    <testcase classname="lemma-9" name="constant" time="0.037" />
    <testcase classname="lemma-9" name="integrated-bound" time="0.322" />
    <testcase classname="lemma-9" name="expected-integral" time="0.171" />
    <testcase classname="lemma-9" name="threshold-integrals" time="0.009" />
  </testsuite>
  <testsuite name="lemma-10" tests="8" failures="0" errors="0" skipped="0">
    <testcase classname="lemma-10" name="schedule-error" time="1.625" />
    <testcase classname="lemma-10" name="small-steps" time="0.047" />
    <testcase classname="lemma-10" name="schedule-bounds" time="0.054" />
    <testcase classname="lemma-10" name="first-term" time="0.049" />
    <testcase classname="lemma-10" name="variance-summands" time="0.088" />
    <testcase classname="lemma-10" name="variance-sum" time="0.049" />
    <testcase classname="lemma-10" name="closing" time="0.065" />
    <testcase classname="lemma-10" name="library-schedule" time="0.029" />
  </testsuite>
  <testsuite name="theorem-4" tests="15" failures="0" errors="0" skipped="0">
    <testcase classname="theorem-4" name="proof-constants" time="0.023" />
    <testcase classname="theorem-4" name="long-enough" time="0.199" />
    <testcase classname="theorem-4" name="noise-budget" time="0.055" />
    <testcase classname="theorem-4" name="logarithm" time="0.074" />
    <testcase classname="theorem-4" name="error" time="0.069" />
    <testcase classname="theorem-4" name="proof-steps" time="0.174" />
    <testcase classname="theorem-4" name="constants" time="0.023" />
    <testcase classname="theorem-4" name="uniform-constant" time="0.044" />
    <testcase classname="theorem-4" name="alpha-exponent" time="3.406" />
    <testcase classname="theorem-4" name="variance-exponent" time="4.92" />
    <testcase classname="theorem-4" name="noiseless-exponent" time="0.702" />
    <testcase classname="theorem-4" name="dimension-exponent" time="1.503" />
    <testcase classname="theorem-4" name="practical-constant" time="1.232" />
    <testcase classname="theorem-4" name="other-laws" time="0.284" />
    <testcase classname="theorem-4" name="sizes" time="15.558" />
  </testsuite>
  <testsuite name="corollary-1" tests="19" failures="0" errors="0" skipped="0">
    <testcase classname="corollary-1" name="boosted-runs" time="0.368" />
    <testcase classname="corollary-1" name="rare-spike" time="0.063" />
    <testcase classname="corollary-1" name="form-slack" time="0.1" />
    <testcase classname="corollary-1" name="one-batch" time="0.054" />
    <testcase classname="corollary-1" name="some-run" time="0.051" />
    <testcase classname="corollary-1" name="median-tail" time="0.057" />
    <testcase classname="corollary-1" name="scalar-steps" time="0.029" />
    <testcase classname="corollary-1" name="union-bound" time="0.029" />
    <testcase classname="corollary-1" name="winner" time="0.054" />
    <testcase classname="corollary-1" name="sample-count" time="0.13" />
    <testcase classname="corollary-1" name="exponents" time="4.572" />
    <testcase classname="corollary-1" name="practical-constant" time="0.389" />
    <testcase classname="corollary-1" name="logarithmic-cost" time="2.063" />
    <testcase classname="corollary-1" name="spiked-minority" time="0.013" />
    <testcase classname="corollary-1" name="one-run-falls-short" time="0.225" />
    <testcase classname="corollary-1" name="form-variance" time="0.159" />
    <testcase classname="corollary-1" name="batch-error" time="0.004" />
    <testcase classname="corollary-1" name="selection" time="0.29" />
    <testcase classname="corollary-1" name="proof-constants" time="0.017" />
  </testsuite>
  <testsuite name="corollary-2" tests="9" failures="0" errors="0" skipped="0">
    <testcase classname="corollary-2" name="least-n" time="0.102" />
    <testcase classname="corollary-2" name="conversion" time="0.01" />
    <testcase classname="corollary-2" name="conversion-on-matrices" time="0.006" />
    <testcase classname="corollary-2" name="substitution" time="0.059" />
    <testcase classname="corollary-2" name="separation" time="0.01" />
    <testcase classname="corollary-2" name="padding" time="0.009" />
    <testcase classname="corollary-2" name="exponents" time="2.832" />
    <testcase classname="corollary-2" name="oja-exponent-in-alpha" time="1.697" />
    <testcase classname="corollary-2" name="practical-constant" time="1.365" />
  </testsuite>
  <testsuite name="lemma-11" tests="17" failures="0" errors="0" skipped="0">
    <testcase classname="lemma-11" name="exact-epsilon-delta" time="0.039" />
    <testcase classname="lemma-11" name="replay-sensitivity" time="0.045" />
    <testcase classname="lemma-11" name="replay-noise" time="0.135" />
    <testcase classname="lemma-11" name="audit-of-output" time="18.648" />
    <testcase classname="lemma-11" name="audit-of-transcript" time="34.249" />
    <testcase classname="lemma-11" name="audit-of-clips" time="3.799" />
    <testcase classname="lemma-11" name="library-accounting" time="0.013" />
    <testcase classname="lemma-11" name="clipped-summand" time="0.162" />
    <testcase classname="lemma-11" name="replaced-row" time="0.069" />
    <testcase classname="lemma-11" name="sensitivity" time="4.39" />
    <testcase classname="lemma-11" name="renyi-divergence" time="0.03" />
    <testcase classname="lemma-11" name="one-answer" time="0.035" />
    <testcase classname="lemma-11" name="composition" time="0.09" />
    <testcase classname="lemma-11" name="rdp-chain" time="0.121" />
    <testcase classname="lemma-11" name="conversion" time="0.021" />
    <testcase classname="lemma-11" name="post-processing" time="0.04" />
    <testcase classname="lemma-11" name="post-processing-on-laws" time="0.002" />
  </testsuite>
  <testsuite name="lemma-12" tests="6" failures="0" errors="0" skipped="0">
    <testcase classname="lemma-12" name="leaky-mechanisms" time="0.17" />
    <testcase classname="lemma-12" name="on-algorithm-3" time="0.152" />
    <testcase classname="lemma-12" name="independent-copy" time="0.063" />
    <testcase classname="lemma-12" name="cited-tail" time="0.009" />
    <testcase classname="lemma-12" name="cited-threshold" time="0.031" />
    <testcase classname="lemma-12" name="privacy-transfer" time="0.019" />
  </testsuite>
  <testsuite name="lemma-13" tests="10" failures="0" errors="0" skipped="0">
    <testcase classname="lemma-13" name="coupling-probability" time="0.352" />
    <testcase classname="lemma-13" name="unclipped-steps-agree" time="0.032" />
    <testcase classname="lemma-13" name="norm-clip" time="0.115" />
    <testcase classname="lemma-13" name="projection-clip" time="0.411" />
    <testcase classname="lemma-13" name="clipping-chances" time="0.011" />
    <testcase classname="lemma-13" name="union-bound" time="0.028" />
    <testcase classname="lemma-13" name="noise-law" time="0.046" />
    <testcase classname="lemma-13" name="same-update" time="0.184" />
    <testcase classname="lemma-13" name="second-moments" time="0.045" />
    <testcase classname="lemma-13" name="gaussian-matrices" time="0.104" />
  </testsuite>
  <testsuite name="theorem-5" tests="22" failures="0" errors="0" skipped="0">
    <testcase classname="theorem-5" name="at-its-own-constants" time="0.585" />
    <testcase classname="theorem-5" name="smaller-delta" time="0.041" />
    <testcase classname="theorem-5" name="top-below-nu" time="0.131" />
    <testcase classname="theorem-5" name="cited-form" time="0.16" />
    <testcase classname="theorem-5" name="covariance-event" time="0.08" />
    <testcase classname="theorem-5" name="schedule" time="0.194" />
    <testcase classname="theorem-5" name="variance-gives-the-rate" time="0.113" />
    <testcase classname="theorem-5" name="logarithms" time="0.107" />
    <testcase classname="theorem-5" name="runs-and-rounds" time="0.109" />
    <testcase classname="theorem-5" name="second-term-suffices" time="0.045" />
    <testcase classname="theorem-5" name="privacy-term-exponents" time="1.811" />
    <testcase classname="theorem-5" name="sampling-term-exponents" time="2.538" />
    <testcase classname="theorem-5" name="practical-constant" time="0.582" />
    <testcase classname="theorem-5" name="variance-below-nu" time="0.003" />
    <testcase classname="theorem-5" name="cited-transfer" time="0.011" />
    <testcase classname="theorem-5" name="hypotheses-at-the-plan" time="0.117" />
    <testcase classname="theorem-5" name="runs-and-rounds-of-the-plan" time="0.03" />
    <testcase classname="theorem-5" name="nu-of-rare-rows" time="0.004" />
    <testcase classname="theorem-5" name="draws-of-rare-rows" time="0.233" />
    <testcase classname="theorem-5" name="beyond-gaussian-rows" time="0.244" />
    <testcase classname="theorem-5" name="privacy-term-in-nu" time="0.27" />
    <testcase classname="theorem-5" name="sampling-term-in-nu" time="0.56" />
  </testsuite>
  <testsuite name="theorem-6" tests="18" failures="0" errors="0" skipped="0">
    <testcase classname="theorem-6" name="one-run" time="0.046" />
    <testcase classname="theorem-6" name="covariance-event" time="0.092" />
    <testcase classname="theorem-6" name="rescaled-schedule" time="0.05" />
    <testcase classname="theorem-6" name="algebra" time="0.312" />
    <testcase classname="theorem-6" name="logarithms" time="0.092" />
    <testcase classname="theorem-6" name="second-term-suffices" time="0.065" />
    <testcase classname="theorem-6" name="error-bound" time="0.263" />
    <testcase classname="theorem-6" name="exponents" time="4.064" />
    <testcase classname="theorem-6" name="practical-constant" time="0.415" />
    <testcase classname="theorem-6" name="any-allowed-noise-simulated" time="0.354" />
    <testcase classname="theorem-6" name="any-allowed-noise" time="0.004" />
    <testcase classname="theorem-6" name="transfer-on-matrices" time="0.001" />
    <testcase classname="theorem-6" name="hypotheses-at-the-plan" time="0.083" />
    <testcase classname="theorem-6" name="rounds-of-the-plan" time="0.018" />
    <testcase classname="theorem-6" name="sampling-term-exponents" time="2.099" />
    <testcase classname="theorem-6" name="sampling-term-binds" time="33.155" />
    <testcase classname="theorem-6" name="beyond-gaussian-rows" time="0.282" />
    <testcase classname="theorem-6" name="privacy-term-in-nu" time="0.377" />
  </testsuite>
  <testsuite name="remark-1" tests="4" failures="0" errors="0" skipped="0">
    <testcase classname="remark-1" name="gaussian-parameter" time="0.017" />
    <testcase classname="remark-1" name="gaussian-moments" time="0.006" />
    <testcase classname="remark-1" name="rate-is-free-of-scale" time="0.006" />
    <testcase classname="remark-1" name="needs-light-tails" time="0.003" />
  </testsuite>
  <testsuite name="lemma-14" tests="15" failures="0" errors="0" skipped="0">
    <testcase classname="lemma-14" name="threshold-bound" time="0.777" />
    <testcase classname="lemma-14" name="threshold-bound-searched" time="4.415" />
    <testcase classname="lemma-14" name="one-update" time="0.285" />
    <testcase classname="lemma-14" name="unrolled" time="0.09" />
    <testcase classname="lemma-14" name="contraction" time="0.066" />
    <testcase classname="lemma-14" name="initial-term" time="0.085" />
    <testcase classname="lemma-14" name="high-range" time="0.089" />
    <testcase classname="lemma-14" name="low-range" time="0.287" />
    <testcase classname="lemma-14" name="both-ranges" time="0.07" />
    <testcase classname="lemma-14" name="variance-terms" time="0.03" />
    <testcase classname="lemma-14" name="combination" time="0.029" />
    <testcase classname="lemma-14" name="whole-mass" time="0.104" />
    <testcase classname="lemma-14" name="capping" time="0.079" />
    <testcase classname="lemma-14" name="recurrence" time="0.194" />
    <testcase classname="lemma-14" name="eigenvalue-split" time="0.233" />
  </testsuite>
  <testsuite name="lemma-15" tests="11" failures="0" errors="0" skipped="0">
    <testcase classname="lemma-15" name="normalisation" time="0.055" />
    <testcase classname="lemma-15" name="noiseless" time="0.01" />
    <testcase classname="lemma-15" name="deviation-identity" time="0.161" />
    <testcase classname="lemma-15" name="deviation" time="0.015" />
    <testcase classname="lemma-15" name="markov-events" time="0.064" />
    <testcase classname="lemma-15" name="norm-floor" time="0.028" />
    <testcase classname="lemma-15" name="rare-jumps" time="0.014" />
    <testcase classname="lemma-15" name="gaussian-ratio" time="0.094" />
    <testcase classname="lemma-15" name="ratio-in-the-plane" time="0.002" />
    <testcase classname="lemma-15" name="events" time="0.097" />
    <testcase classname="lemma-15" name="constant" time="0.007" />
  </testsuite>
  <testsuite name="experiment-calibration" tests="2" failures="0" errors="0" skipped="0">
    <testcase classname="experiment-calibration" name="exact-privacy-curve" time="0.008" />
    <testcase classname="experiment-calibration" name="printed-formulas" time="0.006" />
  </testsuite>
  <testsuite name="experiment-dimension-threshold" tests="2" failures="0" errors="0" skipped="1">
    <testcase classname="experiment-dimension-threshold" name="across-dimensions" time="0.38" />
    <testcase classname="experiment-dimension-threshold" name="small-dimension">
      <skipped message="only the quick profile runs it" />
    </testcase>
  </testsuite>
  <testsuite name="experiment-matching-decay" tests="3" failures="0" errors="0" skipped="0">
    <testcase classname="experiment-matching-decay" name="sampling-dominates" time="0.013" />
    <testcase classname="experiment-matching-decay" name="as-the-noise-vanishes" time="0.002" />
    <testcase classname="experiment-matching-decay" name="exponents" time="0.053" />
  </testsuite>
  <testsuite name="experiment-privacy-regime" tests="3" failures="0" errors="0" skipped="0">
    <testcase classname="experiment-privacy-regime" name="larger-dimension" time="0.029" />
    <testcase classname="experiment-privacy-regime" name="direction" time="0.378" />
    <testcase classname="experiment-privacy-regime" name="difference-of-the-rates" time="0.085" />
  </testsuite>
  <testsuite name="experiment-private-advantage" tests="3" failures="0" errors="0" skipped="0">
    <testcase classname="experiment-private-advantage" name="at-fifty-million" time="1.361" />
    <testcase classname="experiment-private-advantage" name="at-every-point" time="0.168" />
    <testcase classname="experiment-private-advantage" name="on-average" time="0.494" />
  </testsuite>
  <testsuite name="experiment-rates" tests="2" failures="0" errors="0" skipped="0">
    <testcase classname="experiment-rates" name="baseline-rate" time="0.009" />
    <testcase classname="experiment-rates" name="solved-for-the-error" time="0.032" />
  </testsuite>
  <testsuite name="experiment-reversal" tests="2" failures="0" errors="0" skipped="0">
    <testcase classname="experiment-reversal" name="at-the-larger-gamma" time="0.908" />
    <testcase classname="experiment-reversal" name="at-every-point" time="0.138" />
  </testsuite>
  <testsuite name="experiment-sampling-term" tests="3" failures="0" errors="0" skipped="1">
    <testcase classname="experiment-sampling-term" name="in-the-displayed-rate" time="0.034" />
    <testcase classname="experiment-sampling-term" name="share-of-the-error" time="0.004" />
    <testcase classname="experiment-sampling-term" name="small-share-of-the-error">
      <skipped message="only the quick profile runs it" />
    </testcase>
  </testsuite>
  <testsuite name="experiment-shrinking-advantage" tests="1" failures="0" errors="0" skipped="0">
    <testcase classname="experiment-shrinking-advantage" name="last-doubling" time="0.133" />
  </testsuite>
  <testsuite name="experiment-smaller-gamma" tests="4" failures="0" errors="0" skipped="0">
    <testcase classname="experiment-smaller-gamma" name="below-the-largest-n" time="0.241" />
    <testcase classname="experiment-smaller-gamma" name="at-every-point" time="0.087" />
    <testcase classname="experiment-smaller-gamma" name="averaged-over-n" time="0.562" />
    <testcase classname="experiment-smaller-gamma" name="expected-from-the-rates" time="0.05" />
  </testsuite>
  <testsuite name="experiment-streaming-comparable" tests="3" failures="0" errors="0" skipped="1">
    <testcase classname="experiment-streaming-comparable" name="figure-1" time="0.025" />
    <testcase classname="experiment-streaming-comparable" name="small-figure-1">
      <skipped message="only the quick profile runs it" />
    </testcase>
    <testcase classname="experiment-streaming-comparable" name="symmetrising" time="0.009" />
  </testsuite>
  <testsuite name="experiment-tuned-steps" tests="2" failures="0" errors="0" skipped="1">
    <testcase classname="experiment-tuned-steps" name="grid-search" time="0.018" />
    <testcase classname="experiment-tuned-steps" name="small-grid-search">
      <skipped message="only the quick profile runs it" />
    </testcase>
  </testsuite>
  <testsuite name="experiment-unit-variance" tests="2" failures="0" errors="0" skipped="0">
    <testcase classname="experiment-unit-variance" name="second-moments" time="0.058" />
    <testcase classname="experiment-unit-variance" name="sampled-updates" time="0.083" />
  </testsuite>
  <testsuite name="text-algorithm-1" tests="4" failures="0" errors="0" skipped="0">
    <testcase classname="text-algorithm-1" name="follows-the-product" time="0.016" />
    <testcase classname="text-algorithm-1" name="linear-space" time="0.025" />
    <testcase classname="text-algorithm-1" name="always-defined" time="0.003" />
    <testcase classname="text-algorithm-1" name="definition-1" time="0.003" />
  </testsuite>
  <testsuite name="text-algorithm-2" tests="2" failures="0" errors="0" skipped="0">
    <testcase classname="text-algorithm-2" name="matches-pseudocode" time="0.525" />
    <testcase classname="text-algorithm-2" name="unscaled-in-floats" time="0.4" />
  </testsuite>
  <testsuite name="text-algorithm-2-streaming" tests="2" failures="0" errors="0" skipped="0">
    <testcase classname="text-algorithm-2-streaming" name="space" time="0.199" />
    <testcase classname="text-algorithm-2-streaming" name="online" time="0.005" />
  </testsuite>
  <testsuite name="text-algorithm-3" tests="2" failures="0" errors="0" skipped="0">
    <testcase classname="text-algorithm-3" name="matches-pseudocode" time="0.136" />
    <testcase classname="text-algorithm-3" name="fits-in-float64" time="0.377" />
  </testsuite>
  <testsuite name="text-analyze-gauss" tests="5" failures="0" errors="0" skipped="0">
    <testcase classname="text-analyze-gauss" name="exact-epsilon-delta" time="0.008" />
    <testcase classname="text-analyze-gauss" name="replay-sensitivity" time="1.35" />
    <testcase classname="text-analyze-gauss" name="replay-noise" time="0.768" />
    <testcase classname="text-analyze-gauss" name="audit" time="7.336" />
    <testcase classname="text-analyze-gauss" name="dimension-exponents" time="4.953" />
  </testsuite>
  <testsuite name="text-cpca-epca-conversions" tests="2" failures="0" errors="0" skipped="0">
    <testcase classname="text-cpca-epca-conversions" name="for-all-spectra" time="0.153" />
    <testcase classname="text-cpca-epca-conversions" name="library-errors" time="0.533" />
  </testsuite>
  <testsuite name="text-full-batches" tests="3" failures="0" errors="0" skipped="0">
    <testcase classname="text-full-batches" name="noise-saved" time="0.004" />
    <testcase classname="text-full-batches" name="bounds" time="0.104" />
    <testcase classname="text-full-batches" name="measured-saving" time="16.688" />
  </testsuite>
  <testsuite name="text-matching-lower-bound" tests="3" failures="0" errors="0" skipped="0">
    <testcase classname="text-matching-lower-bound" name="first-term-leads" time="0.01" />
    <testcase classname="text-matching-lower-bound" name="ratio-is-logarithmic" time="0.003" />
    <testcase classname="text-matching-lower-bound" name="second-term-is-unmatched" time="0.006" />
  </testsuite>
  <testsuite name="text-naive-epca-bound" tests="3" failures="0" errors="0" skipped="0">
    <testcase classname="text-naive-epca-bound" name="bounds" time="0.174" />
    <testcase classname="text-naive-epca-bound" name="theorem-1-route" time="0.007" />
    <testcase classname="text-naive-epca-bound" name="measured" time="10.399" />
  </testsuite>
  <testsuite name="text-noisy-power-method" tests="4" failures="0" errors="0" skipped="0">
    <testcase classname="text-noisy-power-method" name="bounds" time="0.049" />
    <testcase classname="text-noisy-power-method" name="bound-for-oja" time="0.002" />
    <testcase classname="text-noisy-power-method" name="condition-is-needed" time="0.022" />
    <testcase classname="text-noisy-power-method" name="measured-need" time="7.652" />
  </testsuite>
  <testsuite name="text-output-aggregation" tests="2" failures="0" errors="0" skipped="0">
    <testcase classname="text-output-aggregation" name="orthogonal-solutions" time="0.022" />
    <testcase classname="text-output-aggregation" name="no-boost" time="0.607" />
  </testsuite>
  <testsuite name="text-private-boosting" tests="8" failures="0" errors="0" skipped="0">
    <testcase classname="text-private-boosting" name="plain-selection-on-neighbours" time="0.003" />
    <testcase classname="text-private-boosting" name="attack-on-plain-selection" time="0.178" />
    <testcase classname="text-private-boosting" name="sensitivity-and-ratio" time="0.131" />
    <testcase classname="text-private-boosting" name="exact-law" time="0.08" />
    <testcase classname="text-private-boosting" name="law-on-neighbours" time="0.008" />
    <testcase classname="text-private-boosting" name="draws-follow-the-law" time="5.536" />
    <testcase classname="text-private-boosting" name="refusals" time="0.003" />
    <testcase classname="text-private-boosting" name="raises-the-success-probability" time="0.575" />
  </testsuite>
  <testsuite name="text-second-clip" tests="3" failures="0" errors="0" skipped="0">
    <testcase classname="text-second-clip" name="sensitivity" time="0.035" />
    <testcase classname="text-second-clip" name="bounds" time="0.213" />
    <testcase classname="text-second-clip" name="measured-saving" time="19.639" />
  </testsuite>
  <testsuite name="extension-accountant" tests="3" failures="0" errors="0" skipped="0">
    <testcase classname="extension-accountant" name="curve" time="0.014" />
    <testcase classname="extension-accountant" name="round-trips" time="0.02" />
    <testcase classname="extension-accountant" name="composition" time="0.002" />
  </testsuite>
  <testsuite name="extension-conventions" tests="7" failures="0" errors="0" skipped="0">
    <testcase classname="extension-conventions" name="aggregation" time="0.007" />
    <testcase classname="extension-conventions" name="rounds" time="0.006" />
    <testcase classname="extension-conventions" name="numerical-rank" time="0.004" />
    <testcase classname="extension-conventions" name="large-steps" time="0.006" />
    <testcase classname="extension-conventions" name="holdout" time="0.023" />
    <testcase classname="extension-conventions" name="analyze-gauss" time="0.012" />
    <testcase classname="extension-conventions" name="errors" time="0.005" />
  </testsuite>
  <testsuite name="extension-covariance-shortcut" tests="7" failures="0" errors="0" skipped="1">
    <testcase classname="extension-covariance-shortcut" name="clips-do-not-fire" time="0.012" />
    <testcase classname="extension-covariance-shortcut" name="tight-clips-do-not-fire" time="0.009" />
    <testcase classname="extension-covariance-shortcut" name="same-output-as-on-rows" time="0.34" />
    <testcase classname="extension-covariance-shortcut" name="same-law-as-on-rows" time="10.149" />
    <testcase classname="extension-covariance-shortcut" name="reduced-as-the-library" time="0.016" />
    <testcase classname="extension-covariance-shortcut" name="precision" time="0.005" />
    <testcase classname="extension-covariance-shortcut" name="small-precision">
      <skipped message="only the quick profile runs it" />
    </testcase>
  </testsuite>
  <testsuite name="extension-energy-guarantee" tests="7" failures="0" errors="0" skipped="0">
    <testcase classname="extension-energy-guarantee" name="plan" time="0.053" />
    <testcase classname="extension-energy-guarantee" name="exact-moments" time="0.452" />
    <testcase classname="extension-energy-guarantee" name="runs" time="18.591" />
    <testcase classname="extension-energy-guarantee" name="weights" time="0.139" />
    <testcase classname="extension-energy-guarantee" name="one-eigenvalue" time="0.098" />
    <testcase classname="extension-energy-guarantee" name="start" time="0.096" />
    <testcase classname="extension-energy-guarantee" name="noise" time="0.16" />
  </testsuite>
  <testsuite name="extension-figure-2-open-choices" tests="2" failures="0" errors="0" skipped="0">
    <testcase classname="extension-figure-2-open-choices" name="from-zero" time="0.078" />
    <testcase classname="extension-figure-2-open-choices" name="one-spectrum" time="0.149" />
  </testsuite>
  <testsuite name="extension-figure-2-steps" tests="2" failures="0" errors="0" skipped="0">
    <testcase classname="extension-figure-2-steps" name="grid-search" time="0.08" />
    <testcase classname="extension-figure-2-steps" name="at-the-best-steps" time="0.516" />
  </testsuite>
  <testsuite name="extension-figure-2-variations" tests="4" failures="0" errors="0" skipped="0">
    <testcase classname="extension-figure-2-variations" name="clustering" time="0.001" />
    <testcase classname="extension-figure-2-variations" name="one-run" time="0.182" />
    <testcase classname="extension-figure-2-variations" name="too-few-steps" time="0.096" />
    <testcase classname="extension-figure-2-variations" name="tight-clips" time="0.04" />
  </testsuite>
  <testsuite name="extension-hypotheses" tests="3" failures="0" errors="0" skipped="0">
    <testcase classname="extension-hypotheses" name="ranges" time="0.034" />
    <testcase classname="extension-hypotheses" name="models" time="0.025" />
    <testcase classname="extension-hypotheses" name="read-only" time="0.008" />
  </testsuite>
  <testsuite name="extension-law-draws" tests="6" failures="0" errors="0" skipped="0">
    <testcase classname="extension-law-draws" name="draws" time="0.005" />
    <testcase classname="extension-law-draws" name="streams" time="0.046" />
    <testcase classname="extension-law-draws" name="second-moments" time="0.019" />
    <testcase classname="extension-law-draws" name="precise" time="0.006" />
    <testcase classname="extension-law-draws" name="lower-bound" time="0.034" />
    <testcase classname="extension-law-draws" name="spectra" time="0.002" />
  </testsuite>
  <testsuite name="extension-law-moments" tests="2" failures="0" errors="0" skipped="0">
    <testcase classname="extension-law-moments" name="light-tails" time="0.115" />
    <testcase classname="extension-law-moments" name="heavy-tails" time="0.035" />
  </testsuite>
  <testsuite name="extension-oja-guarantee" tests="18" failures="0" errors="0" skipped="0">
    <testcase classname="extension-oja-guarantee" name="plan" time="0.03" />
    <testcase classname="extension-oja-guarantee" name="below-theorem-1" time="0.006" />
    <testcase classname="extension-oja-guarantee" name="runs" time="7.327" />
    <testcase classname="extension-oja-guarantee" name="chernoff" time="0.1" />
    <testcase classname="extension-oja-guarantee" name="given-the-product" time="0.125" />
    <testcase classname="extension-oja-guarantee" name="distance" time="0.081" />
    <testcase classname="extension-oja-guarantee" name="average" time="0.079" />
    <testcase classname="extension-oja-guarantee" name="budget" time="0.194" />
    <testcase classname="extension-oja-guarantee" name="unroll" time="0.498" />
    <testcase classname="extension-oja-guarantee" name="interpolate" time="0.095" />
    <testcase classname="extension-oja-guarantee" name="contraction" time="0.181" />
    <testcase classname="extension-oja-guarantee" name="low-mass" time="0.072" />
    <testcase classname="extension-oja-guarantee" name="schedule" time="0.097" />
    <testcase classname="extension-oja-guarantee" name="saving" time="0.238" />
    <testcase classname="extension-oja-guarantee" name="in-the-plane" time="0.013" />
    <testcase classname="extension-oja-guarantee" name="averaged" time="0.009" />
    <testcase classname="extension-oja-guarantee" name="lopsided-noise" time="0.146" />
    <testcase classname="extension-oja-guarantee" name="exact-moments" time="0.528" />
  </testsuite>
  <testsuite name="extension-private-accuracy" tests="3" failures="0" errors="0" skipped="0">
    <testcase classname="extension-private-accuracy" name="against-printed-settings" time="15.241" />
    <testcase classname="extension-private-accuracy" name="at-the-papers-size" time="0.03" />
    <testcase classname="extension-private-accuracy" name="clipping-model" time="13.182" />
  </testsuite>
  <testsuite name="extension-private-audit" tests="6" failures="0" errors="0" skipped="0">
    <testcase classname="extension-private-audit" name="replay" time="2.707" />
    <testcase classname="extension-private-audit" name="replay-on-awkward-columns" time="1.311" />
    <testcase classname="extension-private-audit" name="replay-on-files" time="27.937" />
    <testcase classname="extension-private-audit" name="replay-on-tables" time="1.566" />
    <testcase classname="extension-private-audit" name="attack" time="2.106" />
    <testcase classname="extension-private-audit" name="separation" time="29.188" />
  </testsuite>
  <testsuite name="extension-private-plans" tests="4" failures="0" errors="0" skipped="0">
    <testcase classname="extension-private-plans" name="theorem-5" time="0.087" />
    <testcase classname="extension-private-plans" name="theorem-6" time="0.045" />
    <testcase classname="extension-private-plans" name="theorem-6-by-lemma-9" time="0.027" />
    <testcase classname="extension-private-plans" name="calibrations" time="0.004" />
  </testsuite>
  <testsuite name="extension-private-top-eigenvalue" tests="1" failures="0" errors="0" skipped="0">
    <testcase classname="extension-private-top-eigenvalue" name="relative-error" time="9.79" />
  </testsuite>
  <testsuite name="extension-sharper-lemma-2" tests="2" failures="0" errors="0" skipped="0">
    <testcase classname="extension-sharper-lemma-2" name="two-blocks" time="0.007" />
    <testcase classname="extension-sharper-lemma-2" name="any-matrix" time="3.85" />
  </testsuite>
  <testsuite name="extension-sharper-lemma-3" tests="2" failures="0" errors="0" skipped="0">
    <testcase classname="extension-sharper-lemma-3" name="trace-bound" time="0.103" />
    <testcase classname="extension-sharper-lemma-3" name="scalar-step" time="0.069" />
  </testsuite>
  <testsuite name="extension-sharper-lemma-4" tests="3" failures="0" errors="0" skipped="0">
    <testcase classname="extension-sharper-lemma-4" name="with-noise" time="0.459" />
    <testcase classname="extension-sharper-lemma-4" name="late-spike" time="0.018" />
    <testcase classname="extension-sharper-lemma-4" name="angles" time="0.032" />
  </testsuite>
  <testsuite name="extension-sharper-lemma-6" tests="3" failures="0" errors="0" skipped="0">
    <testcase classname="extension-sharper-lemma-6" name="exact-tails" time="0.137" />
    <testcase classname="extension-sharper-lemma-6" name="rank-one-is-worst" time="0.024" />
    <testcase classname="extension-sharper-lemma-6" name="chernoff-exponents" time="0.02" />
  </testsuite>
  <testsuite name="extension-sharper-lemma-11" tests="2" failures="0" errors="0" skipped="0">
    <testcase classname="extension-sharper-lemma-11" name="exact-curve" time="0.04" />
    <testcase classname="extension-sharper-lemma-11" name="whole-range" time="0.146" />
  </testsuite>
  <testsuite name="extension-sharper-lemma-12" tests="2" failures="0" errors="0" skipped="0">
    <testcase classname="extension-sharper-lemma-12" name="leaky-mechanisms" time="0.079" />
    <testcase classname="extension-sharper-lemma-12" name="for-all-thresholds" time="0.039" />
  </testsuite>
  <testsuite name="extension-sharper-theorem-2" tests="2" failures="0" errors="0" skipped="0">
    <testcase classname="extension-sharper-theorem-2" name="divergence" time="0.105" />
    <testcase classname="extension-sharper-theorem-2" name="all-parameters" time="0.08" />
  </testsuite>
  <testsuite name="extension-streaming-accuracy" tests="1" failures="0" errors="0" skipped="0">
    <testcase classname="extension-streaming-accuracy" name="beside-offline-pca" time="16.305" />
  </testsuite>
  <testsuite name="extension-streaming-batches" tests="2" failures="0" errors="0" skipped="0">
    <testcase classname="extension-streaming-batches" name="any-cuts" time="0.07" />
    <testcase classname="extension-streaming-batches" name="narrow-data" time="0.187" />
  </testsuite>
  <testsuite name="extension-streaming-plans" tests="7" failures="0" errors="0" skipped="0">
    <testcase classname="extension-streaming-plans" name="proposition-1" time="0.015" />
    <testcase classname="extension-streaming-plans" name="theorem-1" time="0.023" />
    <testcase classname="extension-streaming-plans" name="lower-bounds" time="0.006" />
    <testcase classname="extension-streaming-plans" name="theorem-3" time="0.029" />
    <testcase classname="extension-streaming-plans" name="theorem-4" time="0.008" />
    <testcase classname="extension-streaming-plans" name="corollary-1" time="0.025" />
    <testcase classname="extension-streaming-plans" name="schedule" time="0.002" />
  </testsuite>
</testsuites>
