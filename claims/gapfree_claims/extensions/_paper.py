"""The constants of the paper's claims, for the extensions that hold the library against them."""

from gapfree_claims.s2_preliminaries import proposition_01
from gapfree_claims.s3_oja import lemma_04, theorem_01
from gapfree_claims.s4_lower_bound import theorem_02
from gapfree_claims.s5_high_probability import lemma_07, lemma_08, theorem_03
from gapfree_claims.s6_energy import corollary_01, corollary_02, lemma_10, theorem_04
from gapfree_claims.s7_privacy import lemma_11, lemma_13, text_analyze_gauss, theorem_05, theorem_06

PROPOSITION_1 = proposition_01.claim.constants
LEMMA_4 = lemma_04.claim.constants
THEOREM_1 = theorem_01.claim.constants
THEOREM_2 = theorem_02.claim.constants
LEMMA_7 = lemma_07.claim.constants
LEMMA_8 = lemma_08.claim.constants
THEOREM_3 = theorem_03.claim.constants
LEMMA_10 = lemma_10.claim.constants
THEOREM_4 = theorem_04.claim.constants
COROLLARY_1 = corollary_01.claim.constants
COROLLARY_2 = corollary_02.claim.constants
LEMMA_11 = lemma_11.claim.constants
LEMMA_13 = lemma_13.claim.constants
THEOREM_5 = theorem_05.claim.constants
THEOREM_6 = theorem_06.claim.constants
ANALYZE_GAUSS = text_analyze_gauss.claim.constants
