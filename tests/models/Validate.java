import org.eclipse.emf.common.util.Diagnostic;
import org.eclipse.emf.common.util.URI;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EPackage;
import org.eclipse.emf.ecore.resource.Resource;
import org.eclipse.emf.ecore.resource.ResourceSet;
import org.eclipse.emf.ecore.resource.impl.ResourceSetImpl;
import org.eclipse.emf.ecore.util.Diagnostician;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.eclipse.emf.ecore.xmi.impl.XMIResourceFactoryImpl;

/** Loads a metamodel and a model with nothing but EMF, validates the model, and counts its elements. */
public final class Validate {
    private Validate() {}

    public static void main(String[] files) {
        ResourceSet set = new ResourceSetImpl();
        set.getResourceFactoryRegistry().getExtensionToFactoryMap().put("*", new XMIResourceFactoryImpl());
        EPackage metamodel = (EPackage) set.getResource(URI.createFileURI(files[0]), true).getContents().get(0);
        set.getPackageRegistry().put(metamodel.getNsURI(), metamodel);
        Resource model = set.getResource(URI.createFileURI(files[1]), true);
        for (EObject root : model.getContents()) {
            Diagnostic verdict = Diagnostician.INSTANCE.validate(root);
            if (verdict.getSeverity() != Diagnostic.OK) throw new IllegalStateException(verdict.toString());
        }
        int count = 0;
        for (java.util.Iterator<?> all = EcoreUtil.getAllContents(model, true); all.hasNext(); all.next()) count++;
        System.out.println(count + " valid elements");
    }
}
