import java.io.File;
import java.util.List;
import org.apache.log4j.Level;
import org.apache.log4j.LogManager;
import org.eclipse.emf.mwe2.runtime.workflow.WorkflowContextImpl;
import org.eclipse.xtext.xtext.generator.CodeConfig;
import org.eclipse.xtext.xtext.generator.DefaultGeneratorModule;
import org.eclipse.xtext.xtext.generator.StandardLanguage;
import org.eclipse.xtext.xtext.generator.XtextGenerator;
import org.eclipse.xtext.xtext.generator.XtextGeneratorLanguage;
import org.eclipse.xtext.xtext.generator.builder.BuilderIntegrationFragment2;
import org.eclipse.xtext.xtext.generator.ecore.EMFGeneratorFragment2;
import org.eclipse.xtext.xtext.generator.formatting.Formatter2Fragment2;
import org.eclipse.xtext.xtext.generator.generator.GeneratorFragment2;
import org.eclipse.xtext.xtext.generator.grammarAccess.GrammarAccessFragment2;
import org.eclipse.xtext.xtext.generator.index.ResourceDescriptionStrategyFragment;
import org.eclipse.xtext.xtext.generator.junit.JUnitFragment;
import org.eclipse.xtext.xtext.generator.model.project.StandardProjectConfig;
import org.eclipse.xtext.xtext.generator.parser.antlr.XtextAntlrGeneratorFragment2;
import org.eclipse.xtext.xtext.generator.scoping.ImportNamespacesScopingFragment2;
import org.eclipse.xtext.xtext.generator.serializer.SerializerFragment2;
import org.eclipse.xtext.xtext.generator.ui.codemining.CodeMiningFragment;
import org.eclipse.xtext.xtext.generator.ui.fileWizard.TemplateFileWizardFragment;
import org.eclipse.xtext.xtext.generator.ui.labeling.LabelProviderFragment2;
import org.eclipse.xtext.xtext.generator.ui.projectWizard.SimpleProjectWizardFragment2;
import org.eclipse.xtext.xtext.generator.ui.projectWizard.TemplateProjectWizardFragment;
import org.eclipse.xtext.xtext.generator.ui.tasks.TaskTagPreferencePageFragment2;
import org.eclipse.xtext.xtext.generator.validation.ValidatorFragment2;
import org.eclipse.xtext.xtext.generator.web.WebIntegrationFragment;
import org.eclipse.xtext.xtext.generator.xbase.XbaseGeneratorFragment2;

/** Runs Xtext's generator on the sample grammars, which are on the class path, into the working folder. */
final class Generate {
    public static void main(String[] arguments) {
        LogManager.getLoggerRepository().setThreshold(Level.ERROR);
        generate("org.example.depot", depot(), false);
        generate("org.example.rules", rules(), true);
    }

    private static void generate(String name, XtextGeneratorLanguage language, boolean xtendStubs) {
        StandardProjectConfig project = new StandardProjectConfig();
        project.setBaseName(name);
        project.setRootPath(new File("").getAbsolutePath());
        project.setCreateEclipseMetaData(true);
        List.of(project.getRuntimeTest(), project.getEclipsePlugin(), project.getEclipsePluginTest(), project.getWeb())
                .forEach(part -> part.setEnabled(true));
        CodeConfig code = new CodeConfig();
        code.setEncoding("UTF-8");
        code.setLineDelimiter("\n");
        code.setFileHeader("/*\n * Generated for ${project}\n */");
        code.setPreferXtendStubs(xtendStubs);
        DefaultGeneratorModule module = new DefaultGeneratorModule();
        module.setProject(project);
        module.setCode(code);
        for (String part : List.of("", ".tests", ".ide", ".ui", ".ui.tests", ".web")) new File(name + part).mkdir();

        XtextGenerator generator = new XtextGenerator();
        generator.setConfiguration(module);
        generator.addLanguage(language);
        generator.preInvoke();
        generator.invoke(new WorkflowContextImpl());
        generator.postInvoke();
    }

    /** Every standard fragment, with the optional output turned on. */
    private static XtextGeneratorLanguage depot() {
        StandardLanguage language = new StandardLanguage();
        language.setName("org.example.depot.Depot");
        language.setGrammarUri("classpath:/org/example/depot/Depot.xtext");
        language.setFileExtensions("depot,stock");

        XtextAntlrGeneratorFragment2 parser = new XtextAntlrGeneratorFragment2();
        parser.setDebugGrammar(true);
        language.setParserGenerator(parser);
        SerializerFragment2 serializer = new SerializerFragment2();
        serializer.setGenerateStub(true);
        serializer.setGenerateDebugData(true);
        language.setSerializer(serializer);
        Formatter2Fragment2 formatter = new Formatter2Fragment2();
        formatter.setGenerateStub(true);
        language.setFormatter(formatter);
        ValidatorFragment2 validator = new ValidatorFragment2();
        validator.addComposedCheck("org.eclipse.xtext.validation.NamesAreUniqueValidator");
        validator.setGenerateDeprecationValidation(true);
        validator.setGeneratePropertyPage(true);
        language.setValidator(validator);
        GeneratorFragment2 generator = new GeneratorFragment2();
        generator.setGenerateJavaMain(true);
        generator.setGenerateMwe(true);
        language.setGenerator(generator);
        ResourceDescriptionStrategyFragment descriptions = new ResourceDescriptionStrategyFragment();
        descriptions.setGenerate(true);
        descriptions.setGenerateStub(true);
        language.setResourceDescriptionStrategy(descriptions);
        language.setWebSupport(web("CodeMirror"));
        addWizards(language);
        CodeMiningFragment codeMining = new CodeMiningFragment();
        codeMining.setGenerateStub(true);
        language.addFragment(codeMining);
        language.addFragment(new TaskTagPreferencePageFragment2());
        return language;
    }

    private static void addWizards(StandardLanguage language) {
        TemplateProjectWizardFragment projects = new TemplateProjectWizardFragment();
        projects.setGenerate(true);
        language.setProjectWizard(projects);
        TemplateFileWizardFragment files = new TemplateFileWizardFragment();
        files.setGenerate(true);
        language.setFileWizard(files);
    }

    /** A language with expressions. It gets no parser, for which ANTLR would take long. */
    @SuppressWarnings("deprecation")
    private static XtextGeneratorLanguage rules() {
        XtextGeneratorLanguage language = new XtextGeneratorLanguage();
        language.setName("org.example.rules.Rules");
        language.setGrammarUri("classpath:/org/example/rules/Rules.xtext");
        language.setFileExtensions("rules");
        language.addReferencedResource("platform:/resource/org.eclipse.xtext.xbase/model/Xbase.genmodel");
        Formatter2Fragment2 formatter = new Formatter2Fragment2();
        formatter.setGenerateStub(true);
        JUnitFragment tests = new JUnitFragment();
        tests.setJunitVersion("5");
        SimpleProjectWizardFragment2 wizard = new SimpleProjectWizardFragment2();
        wizard.setGenerate(true);
        List.of(new GrammarAccessFragment2(), new EMFGeneratorFragment2(), new SerializerFragment2(), formatter,
                        new ValidatorFragment2(), new ImportNamespacesScopingFragment2(), new GeneratorFragment2(),
                        new BuilderIntegrationFragment2(), new LabelProviderFragment2(), new XbaseGeneratorFragment2(),
                        tests, wizard, web("Ace"))
                .forEach(language::addFragment);
        return language;
    }

    private static WebIntegrationFragment web(String framework) {
        WebIntegrationFragment web = new WebIntegrationFragment();
        web.setFramework(framework);
        web.setGenerateServlet(true);
        web.setGenerateWebXml(true);
        web.setGenerateJettyLauncher(true);
        web.setGenerateHtmlExample(true);
        return web;
    }
}
