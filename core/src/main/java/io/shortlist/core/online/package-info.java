/** Online policies, which commit to each catalog before they see the requests it serves. */
package io.shortlist.core.online;
