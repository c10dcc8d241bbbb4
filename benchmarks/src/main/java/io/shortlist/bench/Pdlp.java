package io.shortlist.bench;

import com.google.ortools.Loader;
import com.google.ortools.linearsolver.MPConstraintProto;
import com.google.ortools.linearsolver.MPModelProto;
import com.google.ortools.linearsolver.MPModelRequest;
import com.google.ortools.linearsolver.MPSolutionResponse;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPSolverResponseStatus;
import com.google.ortools.pdlp.SolveLog;
import com.google.protobuf.InvalidProtocolBufferException;
import io.shortlist.core.objective.Request;
import it.unimi.dsi.fastutil.ints.Int2DoubleMap;

/** The relaxation as one linear program, solved by OR-Tools' PDLP on two threads to 0.1%. */
final class Pdlp implements CompactProgram.Model {
  private static final String PARAMETERS =
      "num_threads: 2 termination_criteria { simple_optimality_criteria {"
          + " eps_optimal_relative: 1e-3 } }";

  /** The relaxation's value, and PDLP's own time, without building or handing over the model. */
  record Result(double value, double seconds) {}

  private final MPModelProto.Builder model = MPModelProto.newBuilder().setMaximize(true);
  private final double totalWeight;

  Pdlp(Bench.Loaded input, int size, int picks) {
    CompactProgram program = new CompactProgram(this, picks);
    input.requests().forEach(request -> program.add(request.objective(), request.weight()));
    program.finish(size);
    totalWeight = input.requests().stream().mapToDouble(Request::weight).sum();
  }

  Result solve() {
    Loader.loadNativeLibraries();
    MPSolutionResponse response =
        MPSolver.solveWithProto(
            MPModelRequest.newBuilder()
                .setModel(model)
                .setSolverType(MPModelRequest.SolverType.PDLP_LINEAR_PROGRAMMING)
                .setSolverSpecificParameters(PARAMETERS)
                .build());
    if (response.getStatus() != MPSolverResponseStatus.MPSOLVER_OPTIMAL) {
      throw new IllegalStateException("PDLP: " + response.getStatus() + response.getStatusStr());
    }
    try {
      return new Result(
          response.getObjectiveValue() / totalWeight,
          SolveLog.parseFrom(response.getSolverSpecificInfo()).getSolveTimeSec());
    } catch (InvalidProtocolBufferException e) {
      throw new IllegalStateException(e);
    }
  }

  @Override
  public int share() {
    model.addVariableBuilder().setLowerBound(0).setUpperBound(1);
    return model.getVariableCount() - 1;
  }

  @Override
  public void addGain(int variable, double gain) {
    model
        .getVariableBuilder(variable)
        .setObjectiveCoefficient(
            model.getVariableBuilder(variable).getObjectiveCoefficient() + gain);
  }

  @Override
  public void atMost(Int2DoubleMap cells, double limit) {
    MPConstraintProto.Builder row = MPConstraintProto.newBuilder().setUpperBound(limit);
    for (Int2DoubleMap.Entry cell : cells.int2DoubleEntrySet()) {
      row.addVarIndex(cell.getIntKey()).addCoefficient(cell.getDoubleValue());
    }
    model.addConstraint(row);
  }
}
