package io.crewcast.platform.json.internal;

import com.fasterxml.jackson.databind.BeanDescription;
import com.fasterxml.jackson.databind.DeserializationConfig;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.deser.SettableBeanProperty;
import com.fasterxml.jackson.databind.deser.ValueInstantiator;
import com.fasterxml.jackson.databind.deser.ValueInstantiators;
import com.fasterxml.jackson.databind.deser.impl.PropertyValueBuffer;
import io.crewcast.engine.core.InvalidInput;
import io.crewcast.platform.internal.Records;
import java.io.IOException;
import java.lang.reflect.RecordComponent;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Reads a record over its defaults, at any depth of a document. A field that the JSON lacks takes the value that the
 * longest fitting {@link ShortForm} gives it, so what an earlier release wrote is read as that release's code would
 * construct it today. A field that is there, even as null, is never replaced.
 */
public final class OverDefaults extends ValueInstantiators.Base {
    @Override
    public ValueInstantiator findValueInstantiator(
            DeserializationConfig config, BeanDescription bean, ValueInstantiator usual) {
        List<ShortForm> forms = ShortForm.of(bean.getBeanClass());
        return forms.isEmpty() ? usual : new Filling(usual, forms);
    }

    private static final class Filling extends ValueInstantiator.Delegating {
        private static final long serialVersionUID = 1;
        private final transient List<ShortForm> forms;

        Filling(ValueInstantiator usual, List<ShortForm> forms) {
            super(usual);
            this.forms = forms;
        }

        @Override
        public Object createFromObjectWith(
                DeserializationContext context, SettableBeanProperty[] fields, PropertyValueBuffer read)
                throws IOException {
            if (!read.isComplete()) {
                try {
                    fillIn(fields, read);
                } catch (InvalidInput fault) {
                    throw context.instantiationException(getValueClass(), fault);
                }
            }
            return super.createFromObjectWith(context, fields, read);
        }

        /** If no form fits, nothing is filled in, and the usual reader names what is missing. */
        private void fillIn(SettableBeanProperty[] fields, PropertyValueBuffer read) throws IOException {
            Map<String, @Nullable Object> given = new HashMap<>();
            for (SettableBeanProperty field : fields) {
                if (read.hasParameter(field)) {
                    given.put(field.getName(), read.getParameter(field));
                }
            }
            RecordComponent[] components = getValueClass().getRecordComponents();
            forms.stream()
                    .filter(form -> form.takes().stream()
                            .allMatch(component -> given.containsKey(component.getName()) || isOptional(component)))
                    .findFirst()
                    .map(form -> form.make(component -> given.get(component.getName())))
                    .ifPresent(defaults -> {
                        for (SettableBeanProperty field : fields) {
                            if (!read.hasParameter(field)) {
                                read.assignParameter(
                                        field, Records.valueOf(components[field.getCreatorIndex()], defaults));
                            }
                        }
                    });
        }

        /** Other programs may leave out a field that is null. */
        private static boolean isOptional(RecordComponent component) {
            return component.getAnnotatedType().isAnnotationPresent(Nullable.class);
        }
    }
}
