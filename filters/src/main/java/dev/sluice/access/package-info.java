/** Who may use what: roles, access rules and the servers that may be reached. */
@NullMarked
package dev.sluice.access;

import org.jspecify.annotations.NullMarked;
