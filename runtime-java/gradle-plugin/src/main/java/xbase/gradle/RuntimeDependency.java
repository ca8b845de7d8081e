package xbase.gradle;

import java.util.Collections;
import java.util.List;
import java.util.ResourceBundle;
import org.gradle.api.Project;
import org.gradle.api.artifacts.Dependency;
import org.gradle.api.provider.ListProperty;
import org.gradle.api.provider.Provider;
import org.gradle.api.tasks.SourceSet;

/** The dependency on the runtime of the plugin's own version. */
final class RuntimeDependency {
    private static final String COORDINATES = ResourceBundle.getBundle("xbase.gradle.artifacts").getString("runtime");

    private RuntimeDependency() {}

    /** It is also part of a library's API, since signatures name its function types. */
    static void add(Project project, SourceSet sourceSet, Provider<Boolean> isWanted) {
        List<Dependency> runtime = Collections.singletonList(project.getDependencies().create(COORDINATES));
        ListProperty<Dependency> dependencies = project.getObjects().listProperty(Dependency.class);
        dependencies.set(isWanted.map(wanted -> wanted ? runtime : Collections.emptyList()));

        project.getConfigurations().configureEach(configuration -> {
            String name = configuration.getName();
            if (name.equals(sourceSet.getImplementationConfigurationName())
                    || name.equals(sourceSet.getApiConfigurationName())) {
                configuration.getDependencies().addAllLater(dependencies);
            }
        });
    }
}
