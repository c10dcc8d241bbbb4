/** Internal. Spark jobs with as little ceremony as Spark allows. */
package io.shortlist.prep.tasks;
