package io.shortlist.prep.load;

import io.shortlist.core.BadInputException;
import io.shortlist.prep.Model;
import io.shortlist.prep.cluster.Placement;
import io.shortlist.prep.files.DataFiles;
import io.shortlist.prep.files.Manifest;
import io.shortlist.prep.items.ItemFile;
import io.shortlist.prep.scan.PathSource;
import io.shortlist.prep.scan.SideTable;
import io.shortlist.prep.scan.Source;
import io.shortlist.prep.scan.TimeRule;
import io.shortlist.prep.store.PackedCopy;
import io.shortlist.prep.table.TableKind;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/**
 * What is read before an input's rows: the manifest, if the input is a folder of ours, and the item
 * files.
 *
 * @param source the input itself, or the data in its folder; null for a query that stands alone
 * @param packed the quick copy of prepared objectives, if they have one that suits the options
 */
record SideFiles(@Nullable Source source, @Nullable PackedCopy packed, ItemFile itemFile) {
  static SideFiles read(
      SparkSession spark, InputSettings settings, List<String> notes, Placement placement) {
    Configuration conf = DataFiles.settings(spark);
    Manifest manifest =
        settings.source instanceof PathSource
            ? Manifest.of(conf, settings.name()).orElse(null)
            : null;
    PackedCopy packed = manifest == null ? null : packedCopy(spark, settings, manifest);
    ItemFile itemFile = itemFile(conf, settings, notes, placement);
    if (manifest != null && (packed == null || packed.itemsSayMore())) {
      ItemFile stored = new ItemFile(needsTopics(settings));
      SideTable.read(conf, manifest.items(), TableKind.ITEMS, stored::reader);
      itemFile.fallBackOn(stored);
    }
    if (settings.needsCosts) {
      itemFile.requireCosts();
    }
    if (needsTopics(settings) && itemFile.topics.isEmpty()) {
      throw new BadInputException(
          "--model %s needs --items with a column named topics or genres, with \"|\" between an item's topics."
              .formatted(settings.model().label()));
    }
    return new SideFiles(
        manifest == null ? settings.source : new PathSource(manifest.data()), packed, itemFile);
  }

  private static boolean needsTopics(InputSettings settings) {
    return settings.is(Model.TOPICS) || settings.is(Model.TOPIC_COVERAGE);
  }

  private static @Nullable PackedCopy packedCopy(
      SparkSession spark, InputSettings settings, Manifest manifest) {
    String kind = manifest.kind();
    if (settings.kind
        != (kind.equals(Manifest.LOG) ? InputSettings.Kind.LOG : InputSettings.Kind.OBJECTIVES)) {
      throw new BadInputException("Pass the folder %s as --%s.".formatted(settings.name(), kind));
    }
    TimeRule times = settings.timeRule();
    if (times.hasWindow() || !kind.equals(Manifest.OBJECTIVES)) {
      return null;
    }
    PackedCopy packed = PackedCopy.open(spark, settings.name(), manifest);
    return packed != null && times.isRequired() && packed.tally().timedRows == 0 ? null : packed;
  }

  /** The user's own item file, which is empty if none is named. */
  private static ItemFile itemFile(
      Configuration conf, InputSettings settings, List<String> notes, Placement placement) {
    ItemFile itemFile = new ItemFile(needsTopics(settings) || settings.is(Model.INFLUENCE));
    Source items = settings.given.find(InputOptions.ITEMS);
    if (items != null) {
      ItemFileSize size = new ItemFileSize(placement);
      notes.addAll(
          items.read(
              conf,
              TableKind.ITEMS,
              settings.options.forSideFiles(),
              size.limiting(itemFile::reader)));
      size.check(items.name());
      itemFile.splitTopics();
      if (itemFile.ids.isEmpty()) {
        throw new BadInputException(
            items.name() + " lists no items. Check the export that made it.");
      }
    }
    notes.addAll(itemFile.notes);
    return itemFile;
  }
}
