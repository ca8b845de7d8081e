package schema;

import java.util.ArrayList;
import java.util.List;

/** A class model and a relational model, as mutable objects that refer to each other. */
public final class Models {
    private Models() {}

    public static final class Entity {
        public String name;
        public final List<Feature> features = new ArrayList<>();
    }

    public abstract static class Feature {
        public String name;
    }

    public static final class Attribute extends Feature {
        public Class<?> type;
    }

    public static final class Reference extends Feature {
        public Entity target;
        public boolean many;
    }

    public static final class Table {
        public String name;
        public final List<Column> columns = new ArrayList<>();
    }

    public static final class Column {
        public String name;
        public String type;
        public Table references;
    }
}
