package io.shortlist.spark.job;

import io.shortlist.spark.output.CatalogFiles;
import java.util.List;

/** A catalog's value, and what each of its items does for it. */
public record ValuedCatalog(double value, boolean exact, List<CatalogFiles.Row> rows) {}
