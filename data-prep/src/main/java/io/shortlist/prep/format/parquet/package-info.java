/** Internal. Parquet, through its own library, so that reading it starts no Spark SQL. */
package io.shortlist.prep.format.parquet;
