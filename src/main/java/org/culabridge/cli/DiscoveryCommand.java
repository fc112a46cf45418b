package org.culabridge.cli;

import org.culabridge.authoring.configs.Catalogue;
import org.culabridge.cula.Environment;
import org.culabridge.home.Settings;

/** A command that reads configs. It needs settings that reach Cula, but no home. */
abstract class DiscoveryCommand extends HomeCommand {

    final Settings settings() {
        return Settings.load(program().home(), program().environment(), Environment.SETTINGS);
    }

    final Catalogue catalogue() {
        return new Catalogue(settings());
    }
}
