package lispm.lab;

import java.io.StringWriter;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;

/** Writes HTML and SVG, escaping all text. Attributes are given as a name, a value, another name and so on. */
final class Markup {
    private interface Step {
        void write() throws XMLStreamException;
    }

    private final StringWriter text = new StringWriter();
    private final XMLStreamWriter out;

    Markup() {
        try {
            out = XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(text);
        } catch (XMLStreamException impossible) {
            throw new IllegalStateException(impossible);
        }
    }

    Markup open(String tag, Object... attributes) {
        return write(() -> out.writeStartElement(tag)).attributes(attributes);
    }

    Markup close() {
        return write(out::writeEndElement);
    }

    /** An element that has no end tag. */
    Markup empty(String tag, Object... attributes) {
        return write(() -> out.writeEmptyElement(tag)).attributes(attributes);
    }

    Markup text(String characters) {
        return write(() -> out.writeCharacters(characters.replaceAll("[\\p{Cc}&&[^\n\t]]", "\uFFFD")));
    }

    Markup element(String tag, String characters, Object... attributes) {
        return open(tag, attributes).text(characters).close();
    }

    /** Closes whatever is open. */
    String finish() {
        write(out::writeEndDocument).write(out::flush);
        return text.toString();
    }

    private Markup attributes(Object... attributes) {
        for (int i = 0; i < attributes.length; i += 2) {
            String name = attributes[i].toString();
            String value = attributes[i + 1].toString();
            write(() -> out.writeAttribute(name, value));
        }
        return this;
    }

    private Markup write(Step step) {
        try {
            step.write();
            return this;
        } catch (XMLStreamException impossible) {
            throw new IllegalStateException(impossible);
        }
    }
}
