package io.shortlist.core.lp;

/** Solves a {@link Program}. Nothing it returns is trusted: a poor answer only loosens a bound. */
@FunctionalInterface
public interface ProgramSolver {
  /** Fills in the program's point and duals, and tells whether they are optimal. */
  boolean solve(Program program);

  /** The dense simplex, and ojAlgo for a program on which that gives up. For one thread. */
  static ProgramSolver standard() {
    ProgramSolver fast = new DenseSimplex();
    ProgramSolver general = new OjAlgoSolver();
    return program -> fast.solve(program) || general.solve(program);
  }
}
