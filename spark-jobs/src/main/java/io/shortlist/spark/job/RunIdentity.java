package io.shortlist.spark.job;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shortlist.core.constraint.GroupLimits;
import io.shortlist.core.constraint.Matroid;
import io.shortlist.core.pass.Objectives;
import io.shortlist.prep.items.ItemIndex;
import io.shortlist.spark.output.Json;
import java.io.Serializable;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.codec.digest.DigestUtils;
import org.apache.commons.lang3.SerializationUtils;
import org.jspecify.annotations.Nullable;

/**
 * All that decides which catalog a run ends with, so that a checkpoint resumes only the same run.
 * The engine, the partitions and the time limit are left out, and may change between attempts.
 */
final class RunIdentity {
  private RunIdentity() {}

  static ObjectNode of(SolveJob job, CachedInput input, Objectives objectives) {
    SolvePlan plan = job.plan();
    int items = input.items().size();
    return Json.object()
        .put("requests", Long.toHexString(objectives.fingerprint()))
        .put("items", digest(IntStream.range(0, items).mapToObj(input.items()::id)))
        .put("--size", job.size() + budget(plan, input.items()))
        .put("--picks", Integer.toString(job.picks()))
        .put("--algorithm", job.algorithm().label())
        .put("--seed", Long.toString(plan.seed))
        .put("--gap", Double.toString(plan.gap))
        .put("--max-iterations", Integer.toString(plan.maxIterations))
        .put("--max-changes", Objects.toString(plan.maxChanges, ""))
        .put("--keep", digest(input, plan.keep))
        .put("--exclude", digest(input, plan.exclude))
        .put("--previous", digest(input, plan.previous))
        .put("--limits", digest(input.matroid(), items));
  }

  static boolean isOf(JsonNode identity, Objectives objectives) {
    return identity.path("requests").asText().equals(Long.toHexString(objectives.fingerprint()));
  }

  private static String budget(SolvePlan plan, ItemIndex items) {
    return plan.budget == null
        ? ""
        : " within "
            + plan.budget
            + " of "
            + digest(IntStream.range(0, items.size()).mapToObj(items::cost));
  }

  private static String digest(CachedInput input, @Nullable List<String> ids) {
    return ids == null || ids.isEmpty() ? "" : digest(Arrays.stream(input.known(ids)).boxed());
  }

  /** Of a caller's own test only its name and the values it captured can be seen. */
  private static String digest(@Nullable Matroid matroid, int items) {
    if (matroid instanceof GroupLimits limits) {
      return digest(
          Stream.concat(
              IntStream.range(0, items).mapToObj(limits::innermost),
              IntStream.range(0, limits.groups())
                  .mapToObj(group -> limits.parent(group) + ":" + limits.limit(group))));
    }
    return matroid instanceof PickRuleSource.ById byId
        ? DigestUtils.sha256Hex(SerializationUtils.serialize((Serializable) byId.test()))
        : "";
  }

  private static String digest(Stream<?> parts) {
    MessageDigest digest = DigestUtils.getSha256Digest();
    parts
        .map(Object::toString)
        .forEach(
            part -> digest.update((part.length() + ":" + part).getBytes(StandardCharsets.UTF_8)));
    return HexFormat.of().formatHex(digest.digest());
  }
}
