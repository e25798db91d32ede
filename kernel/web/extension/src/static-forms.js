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
    this.stopLooking();
    [...this.widgets].forEach(child => child.dispose());
    const still = this.registry.createRenderer('text/html');
    this.addWidget(still);
    await still.renderModel(model);

    // Only the notebook's own registry can reach its kernel's widgets.
    let area = this.parent;
    while (area && !area.rendermime) {
      area = area.parent;
    }
    if (area && !still.isDisposed) {
      this.addLiveView(area.rendermime, model, still);
    }
  }

  addLiveView(rendermime, model, still) {
    // Until its kernel is connected, a notebook shares the application's stand-in factory. No signal tells
    // when it gets its own.
    if (rendermime.getFactory(WIDGET) === this.registry.getFactory(WIDGET)) {
      this.timer = setTimeout(() => this.addLiveView(rendermime, model, still), 200);
      return;
    }
    const live = rendermime.createRenderer(WIDGET);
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

  stopLooking() {
    clearTimeout(this.timer);
    this.observer?.disconnect();
  }

  dispose() {
    this.stopLooking();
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
