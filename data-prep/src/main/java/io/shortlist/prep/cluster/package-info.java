/** Internal. Where work runs, and the few kinds of Spark job that run it. */
package io.shortlist.prep.cluster;
