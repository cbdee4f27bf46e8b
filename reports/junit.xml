<?xml version="1.0" encoding="utf-8"?>
<testsuites name="Gap-Free Streaming PCA Beyond Rank-One Updates" tests="260" failures="0" errors="0" skipped="5">
  <testsuite name="lemma-1" tests="2" failures="0" errors="0" skipped="0">
    <testcase classname="lemma-1" name="triangle" time="0.407" />
    <testcase classname="lemma-1" name="signs-compose" time="0.018" />
  </testsuite>
  <testsuite name="proposition-1" tests="9" failures="0" errors="0" skipped="0">
    <testcase classname="proposition-1" name="at-the-proofs-constants" time="0.524" />
    <testcase classname="proposition-1" name="symmetrised-mean" time="0.002" />
    <testcase classname="proposition-1" name="exponents" time="0.017" />
    <testcase classname="proposition-1" name="term-in-m" time="0.022" />
    <testcase classname="proposition-1" name="logarithm-of-d" time="0.025" />
    <testcase classname="proposition-1" name="practical-constant" time="0.012" />
    <testcase classname="proposition-1" name="bernstein" time="0.002" />
    <testcase classname="proposition-1" name="transfer" time="2.131" />
    <testcase classname="proposition-1" name="transfer-constants" time="0.097" />
  </testsuite>
  <testsuite name="fact-1" tests="3" failures="0" errors="0" skipped="0">
    <testcase classname="fact-1" name="on-integer-vectors" time="0.363" />
    <testcase classname="fact-1" name="for-all-vectors" time="0.127" />
    <testcase classname="fact-1" name="abel-summation" time="0.03" />
  </testsuite>
  <testsuite name="lemma-2" tests="5" failures="0" errors="0" skipped="0">
    <testcase classname="lemma-2" name="two-blocks" time="0.003" />
    <testcase classname="lemma-2" name="any-matrix" time="2.58" />
    <testcase classname="lemma-2" name="library-start" time="0.117" />
    <testcase classname="lemma-2" name="gaussian-tails" time="0.003" />
    <testcase classname="lemma-2" name="constant-90" time="0.157" />
  </testsuite>
  <testsuite name="lemma-3" tests="9" failures="0" errors="0" skipped="0">
    <testcase classname="lemma-3" name="trace-bound" time="1.226" />
    <testcase classname="lemma-3" name="trace-bound-searched" time="4.426" />
    <testcase classname="lemma-3" name="monte-carlo" time="15.651" />
    <testcase classname="lemma-3" name="recurrence" time="0.172" />
    <testcase classname="lemma-3" name="majorization" time="1.154" />
    <testcase classname="lemma-3" name="majorization-searched" time="2.81" />
    <testcase classname="lemma-3" name="ky-fan-drift" time="1.498" />
    <testcase classname="lemma-3" name="ky-fan-noise" time="1.852" />
    <testcase classname="lemma-3" name="scalar-steps" time="0.152" />
  </testsuite>
  <testsuite name="lemma-4" tests="8" failures="0" errors="0" skipped="0">
    <testcase classname="lemma-4" name="without-noise" time="0.008" />
    <testcase classname="lemma-4" name="with-noise" time="2.299" />
    <testcase classname="lemma-4" name="late-spike" time="0.011" />
    <testcase classname="lemma-4" name="population-share" time="0.009" />
    <testcase classname="lemma-4" name="contraction" time="0.207" />
    <testcase classname="lemma-4" name="distance-to-the-mean" time="0.008" />
    <testcase classname="lemma-4" name="markov-radius" time="0.145" />
    <testcase classname="lemma-4" name="normalising" time="0.111" />
  </testsuite>
  <testsuite name="theorem-1" tests="13" failures="0" errors="0" skipped="0">
    <testcase classname="theorem-1" name="at-the-proofs-constants" time="2.322" />
    <testcase classname="theorem-1" name="any-dimension" time="0.009" />
    <testcase classname="theorem-1" name="exponent-in-variance" time="4.16" />
    <testcase classname="theorem-1" name="exponent-in-gamma" time="4.31" />
    <testcase classname="theorem-1" name="exponent-in-max-error" time="5.93" />
    <testcase classname="theorem-1" name="exponent-in-d" time="2.542" />
    <testcase classname="theorem-1" name="power-method-term" time="0.3" />
    <testcase classname="theorem-1" name="one-sided-noise" time="0.262" />
    <testcase classname="theorem-1" name="practical-constant" time="2.744" />
    <testcase classname="theorem-1" name="plan" time="0.033" />
    <testcase classname="theorem-1" name="hypotheses" time="0.096" />
    <testcase classname="theorem-1" name="integrals" time="0.103" />
    <testcase classname="theorem-1" name="closing-constants" time="0.057" />
  </testsuite>
  <testsuite name="lemma-5" tests="2" failures="0" errors="0" skipped="0">
    <testcase classname="lemma-5" name="every-test" time="0.235" />
    <testcase classname="lemma-5" name="pointwise" time="0.032" />
  </testsuite>
  <testsuite name="theorem-2" tests="12" failures="0" errors="0" skipped="0">
    <testcase classname="theorem-2" name="least-n" time="0.103" />
    <testcase classname="theorem-2" name="exponents" time="0.368" />
    <testcase classname="theorem-2" name="total-variation" time="0.029" />
    <testcase classname="theorem-2" name="oja-beside-the-bound" time="2.801" />
    <testcase classname="theorem-2" name="as-printed" time="0.001" />
    <testcase classname="theorem-2" name="both-laws" time="0.111" />
    <testcase classname="theorem-2" name="divergence" time="0.092" />
    <testcase classname="theorem-2" name="separation" time="0.023" />
    <testcase classname="theorem-2" name="decoding" time="0.004" />
    <testcase classname="theorem-2" name="constructions" time="0.153" />
    <testcase classname="theorem-2" name="angles" time="0.079" />
    <testcase classname="theorem-2" name="scalar-bounds" time="0.347" />
  </testsuite>
  <testsuite name="lemma-6" tests="6" failures="0" errors="0" skipped="0">
    <testcase classname="lemma-6" name="exact-tails" time="0.582" />
    <testcase classname="lemma-6" name="tails-searched" time="1.618" />
    <testcase classname="lemma-6" name="sampled-matrices" time="0.383" />
    <testcase classname="lemma-6" name="laurent-massart" time="0.041" />
    <testcase classname="lemma-6" name="deviations" time="0.016" />
    <testcase classname="lemma-6" name="norms-below-trace" time="0.014" />
  </testsuite>
  <testsuite name="lemma-7" tests="6" failures="0" errors="0" skipped="0">
    <testcase classname="lemma-7" name="population-sketch" time="0.012" />
    <testcase classname="lemma-7" name="near-the-centre" time="1.015" />
    <testcase classname="lemma-7" name="both-parts" time="2.493" />
    <testcase classname="lemma-7" name="good-events" time="1.605" />
    <testcase classname="lemma-7" name="second-moment" time="0.066" />
    <testcase classname="lemma-7" name="constants" time="0.276" />
  </testsuite>
  <testsuite name="lemma-8" tests="7" failures="0" errors="0" skipped="0">
    <testcase classname="lemma-8" name="failure-rate" time="6.028" />
    <testcase classname="lemma-8" name="runs-cluster" time="0.417" />
    <testcase classname="lemma-8" name="binomial-tail" time="0.555" />
    <testcase classname="lemma-8" name="chernoff-exponent" time="0.002" />
    <testcase classname="lemma-8" name="within-three-radii" time="0.96" />
    <testcase classname="lemma-8" name="singular-vector" time="0.561" />
    <testcase classname="lemma-8" name="constants" time="0.202" />
  </testsuite>
  <testsuite name="theorem-3" tests="13" failures="0" errors="0" skipped="0">
    <testcase classname="theorem-3" name="at-the-proofs-constants" time="5.646" />
    <testcase classname="theorem-3" name="plan-meets-lemma-8" time="0.105" />
    <testcase classname="theorem-3" name="failure-against-runs" time="11.093" />
    <testcase classname="theorem-3" name="exponent-in-variance" time="12.349" />
    <testcase classname="theorem-3" name="exponent-in-gamma" time="14.382" />
    <testcase classname="theorem-3" name="exponent-in-max-error" time="17.044" />
    <testcase classname="theorem-3" name="exponent-in-dimension" time="16.44" />
    <testcase classname="theorem-3" name="practical-constant" time="30.086" />
    <testcase classname="theorem-3" name="fallback-in-practice" time="1.811" />
    <testcase classname="theorem-3" name="radius-as-printed" time="0.032" />
    <testcase classname="theorem-3" name="radius-witness" time="0.008" />
    <testcase classname="theorem-3" name="parameters" time="0.113" />
    <testcase classname="theorem-3" name="sample-size" time="0.026" />
  </testsuite>
  <testsuite name="proposition-2" tests="2" failures="0" errors="0" skipped="0">
    <testcase classname="proposition-2" name="each-eigenvalue" time="0.041" />
    <testcase classname="proposition-2" name="library-errors" time="0.36" />
  </testsuite>
  <testsuite name="lemma-9" tests="5" failures="0" errors="0" skipped="0">
    <testcase classname="lemma-9" name="integrated-error" time="2.573" />
    <testcase classname="lemma-9" name="noise-term" time="1.119" />
    <testcase classname="lemma-9" name="elementary-integrals" time="0.274" />
    <testcase classname="lemma-9" name="constant" time="0.015" />
    <testcase classname="lemma-9" name="expected-integral" time="0.14" />
  </testsuite>
  <testsuite name="lemma-10" tests="4" failures="0" errors="0" skipped="0">
    <testcase classname="lemma-10" name="schedule-error" time="2.969" />
    <testcase classname="lemma-10" name="schedule-bounds" time="0.086" />
    <testcase classname="lemma-10" name="variance-sum" time="0.036" />
    <testcase classname="lemma-10" name="library-schedule" time="0.04" />
  </testsuite>
  <testsuite name="theorem-4" tests="9" failures="0" errors="0" skipped="0">
    <testcase classname="theorem-4" name="proof-constants" time="0.02" />
    <testcase classname="theorem-4" name="uniform-constant" time="0.057" />
    <testcase classname="theorem-4" name="proof-steps" time="0.107" />
    <testcase classname="theorem-4" name="alpha-exponent" time="3.669" />
    <testcase classname="theorem-4" name="variance-exponent" time="5.85" />
    <testcase classname="theorem-4" name="noiseless-exponent" time="0.483" />
    <testcase classname="theorem-4" name="dimension-exponent" time="1.857" />
    <testcase classname="theorem-4" name="practical-constant" time="1.59" />
    <testcase classname="theorem-4" name="other-laws" time="5.084" />
  </testsuite>
  <testsuite name="corollary-1" tests="9" failures="0" errors="0" skipped="0">
    <testcase classname="corollary-1" name="boosted-runs" time="5.32" />
    <testcase classname="corollary-1" name="practical-constant" time="14.442" />
    <testcase classname="corollary-1" name="exponents" time="13.9" />
    <testcase classname="corollary-1" name="rare-spike" time="0.023" />
    <testcase classname="corollary-1" name="selection" time="0.21" />
    <testcase classname="corollary-1" name="form-variance" time="0.103" />
    <testcase classname="corollary-1" name="proof-constants" time="0.014" />
    <testcase classname="corollary-1" name="scalar-steps" time="0.032" />
    <testcase classname="corollary-1" name="union-bound" time="0.036" />
  </testsuite>
  <testsuite name="corollary-2" tests="6" failures="0" errors="0" skipped="0">
    <testcase classname="corollary-2" name="least-n" time="0.09" />
    <testcase classname="corollary-2" name="exponents" time="2.254" />
    <testcase classname="corollary-2" name="oja-exponent-in-alpha" time="1.427" />
    <testcase classname="corollary-2" name="practical-constant" time="1.531" />
    <testcase classname="corollary-2" name="separation" time="0.003" />
    <testcase classname="corollary-2" name="conversion" time="0.022" />
  </testsuite>
  <testsuite name="lemma-11" tests="10" failures="0" errors="0" skipped="0">
    <testcase classname="lemma-11" name="exact-epsilon-delta" time="0.027" />
    <testcase classname="lemma-11" name="replay-sensitivity" time="0.029" />
    <testcase classname="lemma-11" name="replay-noise" time="0.581" />
    <testcase classname="lemma-11" name="audit-of-output" time="20.29" />
    <testcase classname="lemma-11" name="audit-of-transcript" time="31.81" />
    <testcase classname="lemma-11" name="audit-of-clips" time="4.712" />
    <testcase classname="lemma-11" name="sensitivity" time="1.968" />
    <testcase classname="lemma-11" name="renyi-divergence" time="0.046" />
    <testcase classname="lemma-11" name="rdp-chain" time="0.197" />
    <testcase classname="lemma-11" name="library-accounting" time="0.013" />
  </testsuite>
  <testsuite name="lemma-12" tests="3" failures="0" errors="0" skipped="0">
    <testcase classname="lemma-12" name="leaky-mechanisms" time="0.174" />
    <testcase classname="lemma-12" name="on-algorithm-3" time="1.167" />
    <testcase classname="lemma-12" name="cited-threshold" time="0.018" />
  </testsuite>
  <testsuite name="lemma-13" tests="5" failures="0" errors="0" skipped="0">
    <testcase classname="lemma-13" name="coupling-probability" time="3.7" />
    <testcase classname="lemma-13" name="unclipped-steps-agree" time="0.013" />
    <testcase classname="lemma-13" name="clipping-chances" time="0.011" />
    <testcase classname="lemma-13" name="union-bound" time="0.044" />
    <testcase classname="lemma-13" name="gaussian-matrices" time="0.117" />
  </testsuite>
  <testsuite name="theorem-5" tests="8" failures="0" errors="0" skipped="0">
    <testcase classname="theorem-5" name="at-its-own-constants" time="9.195" />
    <testcase classname="theorem-5" name="privacy-term-exponents" time="11.038" />
    <testcase classname="theorem-5" name="sampling-term-exponents" time="20.537" />
    <testcase classname="theorem-5" name="practical-constant" time="7.214" />
    <testcase classname="theorem-5" name="hypotheses-at-the-plan" time="0.037" />
    <testcase classname="theorem-5" name="schedule" time="0.127" />
    <testcase classname="theorem-5" name="variance-gives-the-rate" time="0.037" />
    <testcase classname="theorem-5" name="logarithms" time="0.065" />
  </testsuite>
  <testsuite name="theorem-6" tests="7" failures="0" errors="0" skipped="0">
    <testcase classname="theorem-6" name="practical-constant" time="6.532" />
    <testcase classname="theorem-6" name="exponents" time="15.649" />
    <testcase classname="theorem-6" name="hypotheses-at-the-plan" time="0.025" />
    <testcase classname="theorem-6" name="algebra" time="0.25" />
    <testcase classname="theorem-6" name="logarithms" time="0.069" />
    <testcase classname="theorem-6" name="any-allowed-noise" time="0.003" />
    <testcase classname="theorem-6" name="any-allowed-noise-simulated" time="1.853" />
  </testsuite>
  <testsuite name="remark-1" tests="3" failures="0" errors="0" skipped="0">
    <testcase classname="remark-1" name="gaussian-parameter" time="0.036" />
    <testcase classname="remark-1" name="rate-is-free-of-scale" time="0.009" />
    <testcase classname="remark-1" name="needs-light-tails" time="0.004" />
  </testsuite>
  <testsuite name="lemma-14" tests="7" failures="0" errors="0" skipped="0">
    <testcase classname="lemma-14" name="threshold-bound" time="1.394" />
    <testcase classname="lemma-14" name="threshold-bound-searched" time="4.301" />
    <testcase classname="lemma-14" name="recurrence" time="0.146" />
    <testcase classname="lemma-14" name="contraction" time="0.163" />
    <testcase classname="lemma-14" name="eigenvalue-split" time="0.337" />
    <testcase classname="lemma-14" name="capping" time="0.066" />
    <testcase classname="lemma-14" name="combination" time="0.047" />
  </testsuite>
  <testsuite name="lemma-15" tests="5" failures="0" errors="0" skipped="0">
    <testcase classname="lemma-15" name="normalisation" time="2.49" />
    <testcase classname="lemma-15" name="noiseless" time="0.007" />
    <testcase classname="lemma-15" name="deviation" time="0.007" />
    <testcase classname="lemma-15" name="events" time="0.091" />
    <testcase classname="lemma-15" name="constant" time="0.003" />
  </testsuite>
  <testsuite name="experiment-calibration" tests="2" failures="0" errors="0" skipped="0">
    <testcase classname="experiment-calibration" name="exact-privacy-curve" time="0.007" />
    <testcase classname="experiment-calibration" name="printed-formulas" time="0.006" />
  </testsuite>
  <testsuite name="experiment-dimension-threshold" tests="2" failures="0" errors="0" skipped="1">
    <testcase classname="experiment-dimension-threshold" name="across-dimensions" time="0.007" />
    <testcase classname="experiment-dimension-threshold" name="small-dimension">
      <skipped message="only the quick profile runs it" />
    </testcase>
  </testsuite>
  <testsuite name="experiment-matching-decay" tests="2" failures="0" errors="0" skipped="0">
    <testcase classname="experiment-matching-decay" name="as-the-noise-vanishes" time="0.003" />
    <testcase classname="experiment-matching-decay" name="exponents" time="0.001" />
  </testsuite>
  <testsuite name="experiment-privacy-regime" tests="1" failures="0" errors="0" skipped="0">
    <testcase classname="experiment-privacy-regime" name="direction" time="0.264" />
  </testsuite>
  <testsuite name="experiment-private-advantage" tests="1" failures="0" errors="0" skipped="0">
    <testcase classname="experiment-private-advantage" name="at-every-point" time="0.054" />
  </testsuite>
  <testsuite name="experiment-rates" tests="2" failures="0" errors="0" skipped="0">
    <testcase classname="experiment-rates" name="baseline-rate" time="0.072" />
    <testcase classname="experiment-rates" name="solved-for-the-error" time="0.139" />
  </testsuite>
  <testsuite name="experiment-reversal" tests="1" failures="0" errors="0" skipped="0">
    <testcase classname="experiment-reversal" name="at-every-point" time="0.023" />
  </testsuite>
  <testsuite name="experiment-sampling-term" tests="2" failures="0" errors="0" skipped="1">
    <testcase classname="experiment-sampling-term" name="share-of-the-error" time="0.005" />
    <testcase classname="experiment-sampling-term" name="small-share-of-the-error">
      <skipped message="only the quick profile runs it" />
    </testcase>
  </testsuite>
  <testsuite name="experiment-shrinking-advantage" tests="1" failures="0" errors="0" skipped="0">
    <testcase classname="experiment-shrinking-advantage" name="last-doubling" time="0.004" />
  </testsuite>
  <testsuite name="experiment-smaller-gamma" tests="1" failures="0" errors="0" skipped="0">
    <testcase classname="experiment-smaller-gamma" name="averaged-over-n" time="0.006" />
  </testsuite>
  <testsuite name="experiment-streaming-comparable" tests="3" failures="0" errors="0" skipped="1">
    <testcase classname="experiment-streaming-comparable" name="figure-1" time="0.012" />
    <testcase classname="experiment-streaming-comparable" name="small-figure-1">
      <skipped message="only the quick profile runs it" />
    </testcase>
    <testcase classname="experiment-streaming-comparable" name="symmetrising" time="0.005" />
  </testsuite>
  <testsuite name="experiment-tuned-steps" tests="2" failures="0" errors="0" skipped="1">
    <testcase classname="experiment-tuned-steps" name="grid-search" time="0.008" />
    <testcase classname="experiment-tuned-steps" name="small-grid-search">
      <skipped message="only the quick profile runs it" />
    </testcase>
  </testsuite>
  <testsuite name="experiment-unit-variance" tests="2" failures="0" errors="0" skipped="0">
    <testcase classname="experiment-unit-variance" name="second-moments" time="0.063" />
    <testcase classname="experiment-unit-variance" name="sampled-updates" time="0.082" />
  </testsuite>
  <testsuite name="text-algorithm-1" tests="4" failures="0" errors="0" skipped="0">
    <testcase classname="text-algorithm-1" name="follows-the-product" time="0.009" />
    <testcase classname="text-algorithm-1" name="linear-space" time="0.059" />
    <testcase classname="text-algorithm-1" name="always-defined" time="0.002" />
    <testcase classname="text-algorithm-1" name="definition-1" time="0.001" />
  </testsuite>
  <testsuite name="text-algorithm-2" tests="2" failures="0" errors="0" skipped="0">
    <testcase classname="text-algorithm-2" name="matches-pseudocode" time="0.3" />
    <testcase classname="text-algorithm-2" name="unscaled-in-floats" time="0.183" />
  </testsuite>
  <testsuite name="text-algorithm-2-streaming" tests="2" failures="0" errors="0" skipped="0">
    <testcase classname="text-algorithm-2-streaming" name="space" time="0.251" />
    <testcase classname="text-algorithm-2-streaming" name="online" time="0.002" />
  </testsuite>
  <testsuite name="text-algorithm-3" tests="2" failures="0" errors="0" skipped="0">
    <testcase classname="text-algorithm-3" name="matches-pseudocode" time="0.125" />
    <testcase classname="text-algorithm-3" name="fits-in-float64" time="0.582" />
  </testsuite>
  <testsuite name="text-analyze-gauss" tests="5" failures="0" errors="0" skipped="0">
    <testcase classname="text-analyze-gauss" name="exact-epsilon-delta" time="0.006" />
    <testcase classname="text-analyze-gauss" name="replay-sensitivity" time="1.981" />
    <testcase classname="text-analyze-gauss" name="replay-noise" time="0.903" />
    <testcase classname="text-analyze-gauss" name="audit" time="7.26" />
    <testcase classname="text-analyze-gauss" name="dimension-exponents" time="8.977" />
  </testsuite>
  <testsuite name="text-cpca-epca-conversions" tests="2" failures="0" errors="0" skipped="0">
    <testcase classname="text-cpca-epca-conversions" name="for-all-spectra" time="0.134" />
    <testcase classname="text-cpca-epca-conversions" name="library-errors" time="0.287" />
  </testsuite>
  <testsuite name="text-naive-epca-bound" tests="3" failures="0" errors="0" skipped="0">
    <testcase classname="text-naive-epca-bound" name="bounds" time="0.196" />
    <testcase classname="text-naive-epca-bound" name="theorem-1-route" time="0.003" />
    <testcase classname="text-naive-epca-bound" name="measured" time="10.041" />
  </testsuite>
  <testsuite name="text-output-aggregation" tests="2" failures="0" errors="0" skipped="0">
    <testcase classname="text-output-aggregation" name="orthogonal-solutions" time="0.008" />
    <testcase classname="text-output-aggregation" name="no-boost" time="4.294" />
  </testsuite>
  <testsuite name="extension-covariance-shortcut" tests="6" failures="0" errors="0" skipped="1">
    <testcase classname="extension-covariance-shortcut" name="clips-do-not-fire" time="0.007" />
    <testcase classname="extension-covariance-shortcut" name="tight-clips-do-not-fire" time="0.007" />
    <testcase classname="extension-covariance-shortcut" name="same-output-as-on-rows" time="0.413" />
    <testcase classname="extension-covariance-shortcut" name="same-law-as-on-rows" time="10.123" />
    <testcase classname="extension-covariance-shortcut" name="precision" time="0.001" />
    <testcase classname="extension-covariance-shortcut" name="small-precision">
      <skipped message="only the quick profile runs it" />
    </testcase>
  </testsuite>
  <testsuite name="extension-figure-2-variations" tests="4" failures="0" errors="0" skipped="0">
    <testcase classname="extension-figure-2-variations" name="clustering" time="0.001" />
    <testcase classname="extension-figure-2-variations" name="one-run" time="0.008" />
    <testcase classname="extension-figure-2-variations" name="too-few-steps" time="0.004" />
    <testcase classname="extension-figure-2-variations" name="tight-clips" time="0.004" />
  </testsuite>
  <testsuite name="extension-law-moments" tests="2" failures="0" errors="0" skipped="0">
    <testcase classname="extension-law-moments" name="light-tails" time="0.229" />
    <testcase classname="extension-law-moments" name="heavy-tails" time="0.046" />
  </testsuite>
  <testsuite name="extension-private-accuracy" tests="3" failures="0" errors="0" skipped="0">
    <testcase classname="extension-private-accuracy" name="against-printed-settings" time="20.47" />
    <testcase classname="extension-private-accuracy" name="at-the-papers-size" time="0.017" />
    <testcase classname="extension-private-accuracy" name="clipping-model" time="11.335" />
  </testsuite>
  <testsuite name="extension-private-audit" tests="3" failures="0" errors="0" skipped="0">
    <testcase classname="extension-private-audit" name="replay" time="1.164" />
    <testcase classname="extension-private-audit" name="attack" time="2.898" />
    <testcase classname="extension-private-audit" name="separation" time="12.505" />
  </testsuite>
  <testsuite name="extension-private-top-eigenvalue" tests="1" failures="0" errors="0" skipped="0">
    <testcase classname="extension-private-top-eigenvalue" name="relative-error" time="8.96" />
  </testsuite>
  <testsuite name="extension-sharper-lemma-2" tests="2" failures="0" errors="0" skipped="0">
    <testcase classname="extension-sharper-lemma-2" name="two-blocks" time="0.003" />
    <testcase classname="extension-sharper-lemma-2" name="any-matrix" time="2.523" />
  </testsuite>
  <testsuite name="extension-sharper-lemma-3" tests="2" failures="0" errors="0" skipped="0">
    <testcase classname="extension-sharper-lemma-3" name="trace-bound" time="0.067" />
    <testcase classname="extension-sharper-lemma-3" name="scalar-step" time="0.068" />
  </testsuite>
  <testsuite name="extension-sharper-lemma-4" tests="3" failures="0" errors="0" skipped="0">
    <testcase classname="extension-sharper-lemma-4" name="with-noise" time="2.852" />
    <testcase classname="extension-sharper-lemma-4" name="late-spike" time="0.009" />
    <testcase classname="extension-sharper-lemma-4" name="angles" time="0.03" />
  </testsuite>
  <testsuite name="extension-sharper-lemma-6" tests="3" failures="0" errors="0" skipped="0">
    <testcase classname="extension-sharper-lemma-6" name="exact-tails" time="0.128" />
    <testcase classname="extension-sharper-lemma-6" name="rank-one-is-worst" time="0.02" />
    <testcase classname="extension-sharper-lemma-6" name="chernoff-exponents" time="0.013" />
  </testsuite>
  <testsuite name="extension-sharper-lemma-11" tests="2" failures="0" errors="0" skipped="0">
    <testcase classname="extension-sharper-lemma-11" name="exact-curve" time="0.008" />
    <testcase classname="extension-sharper-lemma-11" name="whole-range" time="0.305" />
  </testsuite>
  <testsuite name="extension-sharper-lemma-12" tests="2" failures="0" errors="0" skipped="0">
    <testcase classname="extension-sharper-lemma-12" name="leaky-mechanisms" time="0.088" />
    <testcase classname="extension-sharper-lemma-12" name="for-all-thresholds" time="0.017" />
  </testsuite>
  <testsuite name="extension-sharper-theorem-2" tests="2" failures="0" errors="0" skipped="0">
    <testcase classname="extension-sharper-theorem-2" name="divergence" time="0.028" />
    <testcase classname="extension-sharper-theorem-2" name="all-parameters" time="0.062" />
  </testsuite>
  <testsuite name="extension-streaming-accuracy" tests="1" failures="0" errors="0" skipped="0">
    <testcase classname="extension-streaming-accuracy" name="beside-offline-pca" time="2.922" />
  </testsuite>
  <testsuite name="extension-streaming-batches" tests="2" failures="0" errors="0" skipped="0">
    <testcase classname="extension-streaming-batches" name="any-cuts" time="0.04" />
    <testcase classname="extension-streaming-batches" name="narrow-data" time="0.013" />
  </testsuite>
</testsuites>
