/** What an operator can see of pins and do to them, through the admin API. */
@NullMarked
package dev.sluice.pinadmin;

import org.jspecify.annotations.NullMarked;
