// An output with a widget also carries a static form, which JupyterLab would ignore even when the widget is
// gone. This shows the static form whenever there is no live view.

import { IRenderMimeRegistry } from '@jupyterlab/rendermime';
import { Panel } from '@lumino/widgets';

const LIVE = 'application/vnd.esokernel.live+json';
const WIDGET = 'application/vnd.jupyter.widget-view+json';

class LiveOrStatic extends Panel {
  constructor(registry) {
    super();
    this.registry = registry;
    this.node.style.width = '100%';
  }

  async renderModel(model) {
    this.observer?.disconnect();
    [...this.widgets].forEach(child => child.dispose());
    const still = this.registry.createRenderer('text/html');
    this.addWidget(still);
    await still.renderModel(model);

    // Only the notebook's own registry can reach its kernel's widgets.
    let area = this.parent;
    while (area && !area.rendermime) {
      area = area.parent;
    }
    if (this.isDisposed || !area?.rendermime.getFactory(WIDGET)) {
      return;
    }
    const live = area.rendermime.createRenderer(WIDGET);
    const choose = () => {
      const hasView = live.widgets?.length > 0;
      live.setHidden(!hasView);
      still.setHidden(hasView);
    };
    choose();
    this.addWidget(live);
    this.observer = new MutationObserver(choose);
    this.observer.observe(live.node, { childList: true });
    void live.renderModel(model);
  }

  dispose() {
    this.observer?.disconnect();
    super.dispose();
  }
}

export const staticForms = {
  id: 'esokernel:static-forms',
  description: 'Shows the static form of an output whose widget is gone.',
  autoStart: true,
  requires: [IRenderMimeRegistry],
  activate(app, registry) {
    // An untrusted notebook skips this renderer and the widgets' alike, and shows the HTML.
    registry.addFactory({ safe: false, mimeTypes: [LIVE], createRenderer: () => new LiveOrStatic(registry) }, -20);
  }
};
