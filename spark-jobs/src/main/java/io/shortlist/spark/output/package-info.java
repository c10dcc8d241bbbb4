/** Writing to any Hadoop file system so that no failure loses or tears a published result. */
package io.shortlist.spark.output;
