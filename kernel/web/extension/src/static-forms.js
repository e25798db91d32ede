// An output with a widget also carries a static form, which JupyterLab would ignore even when the widget is
// gone. This shows the static form whenever there is no live view.

import { IRenderMimeRegistry } from '@jupyterlab/rendermime';
import { Panel } from '@lumino/widgets';

/** @import { JupyterFrontEndPlugin } from '@jupyterlab/application' */
/** @import { IRenderMime } from '@jupyterlab/rendermime' */
/** @import { Widget } from '@lumino/widgets' */

const LIVE = 'application/vnd.esokernel.live+json';
const WIDGET = 'application/vnd.jupyter.widget-view+json';

class LiveOrStatic extends Panel {
  /** @param {IRenderMimeRegistry} registry */
  constructor(registry) {
    super();
    this.registry = registry;
    this.node.style.width = '100%';
  }

  /** @param {IRenderMime.IMimeModel} model */
  async renderModel(model) {
    this.stopLooking();
    for (const child of [...this.widgets]) {
      child.dispose();
    }
    const still = this.registry.createRenderer('text/html');
    this.addWidget(still);
    await still.renderModel(model);

    // Only the notebook's own registry can reach its kernel's widgets.
    /** @type {(Widget & { rendermime?: IRenderMimeRegistry }) | null} */
    let area = this.parent;
    while (area && !area.rendermime) {
      area = area.parent;
    }
    if (area?.rendermime && !still.isDisposed) {
      this.addLiveView(area.rendermime, model, still);
    }
  }

  /**
   * @param {IRenderMimeRegistry} rendermime
   * @param {IRenderMime.IMimeModel} model
   * @param {Widget} still
   */
  addLiveView(rendermime, model, still) {
    // Until its kernel is connected, a notebook shares the application's stand-in factory. No signal tells
    // when it gets its own.
    if (rendermime.getFactory(WIDGET) === this.registry.getFactory(WIDGET)) {
      this.timer = setTimeout(() => this.addLiveView(rendermime, model, still), 200);
      return;
    }
    /** @type {IRenderMime.IRenderer & { widgets?: Widget[] }} */
    const live = rendermime.createRenderer(WIDGET);
    const choose = () => {
      const hasView = Boolean(live.widgets?.length);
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

/** @type {JupyterFrontEndPlugin<void>} */
export const staticForms = {
  id: 'esokernel:static-forms',
  description: 'Shows the static form of an output whose widget is gone.',
  autoStart: true,
  requires: [IRenderMimeRegistry],
  activate(_app, /** @type {IRenderMimeRegistry} */ registry) {
    // An untrusted notebook skips this renderer and the widgets' alike, and shows the HTML.
    registry.addFactory(
      { safe: false, mimeTypes: [LIVE], createRenderer: () => new LiveOrStatic(registry) },
      -20
    );
  }
};
