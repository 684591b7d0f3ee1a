/**
 * An init script for the browser. Before VS Code 1.100 fills a webview, it asks a service worker for its version, once.
 * Each webview replaces that worker, so the question can get lost, and the frame stays empty whichever extension
 * owns it. This asks again, only while VS Code has put no page into the frame.
 */
export function repeatLostHandshake() {
  if (!location.pathname.endsWith('/webview/browser/pre/index.html')) return;
  const timer = setInterval(() => {
    if (document.querySelector('iframe')) clearInterval(timer);
    else navigator.serviceWorker.controller?.postMessage({ channel: 'version' });
  }, 3000);
}
