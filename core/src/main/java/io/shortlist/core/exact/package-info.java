/**
 * Closes the gap that the relaxation leaves: branch and bound on cuts lowers the bound, while
 * annealing raises the value. {@link io.shortlist.core.exact.BranchAndBound} is the way in.
 */
package io.shortlist.core.exact;
