// The worker's side of a kernel's files: JupyterLite's file system, but with every file as its exact bytes.

import { ContentsAPI, DriveFS } from '@jupyterlite/services/lib/contents/drivefs.js';

import { fetchNow } from './page.js';

/** @import { TDriveMethod, TDriveRequest, TDriveResponse } from '@jupyterlite/services' */
/** @import { FileReply, FileRequest } from '../files.js' */
/** @import { Ask } from './page.js' */

const MOUNT_POINT = '/files';

/**
 * Makes `folder` of the file browser the working folder. Throws if the page can't be asked.
 * @param {any} pyodide
 * @param {Ask} ask
 * @param {string} folder
 */
export function mountFiles({ FS, PATH, ERRNO_CODES }, ask, folder) {
  class PageContents extends ContentsAPI {
    /**
     * @template {TDriveMethod} T
     * @param {TDriveRequest<T>} request
     * @returns {TDriveResponse<T>}
     */
    request(request) {
      /** @type {FileReply} */
      let reply;
      try {
        reply = ask({ kind: 'file', request: /** @type {FileRequest} */ (request) });
      } catch {
        // Any other exception would be the end of Pyodide.
        reply = { errno: 'EIO' };
      }
      if (reply.errno) {
        throw new FS.ErrnoError(ERRNO_CODES[reply.errno]);
      }
      return reply.result;
    }

    /**
     * @param {string} path
     * @returns {DriveFS.IFile}
     */
    get(path) {
      const url = String(this.request({ method: 'get', path: this.normalizePath(path) }));
      const data = fetchNow(url);
      URL.revokeObjectURL(url);
      if (!data) {
        throw new FS.ErrnoError(ERRNO_CODES.ENOENT);
      }
      return { data, format: 'base64' };
    }
  }

  class PageDrive extends DriveFS {
    /** @param {DriveFS.IOptions} options */
    createAPI(options) {
      return new PageContents(options);
    }
  }

  ask({ kind: 'file', request: { method: 'lookup', path: '' } });
  const drive = new PageDrive({ FS, PATH, ERRNO_CODES, baseUrl: '', driveName: '', mountpoint: MOUNT_POINT });
  FS.mkdir(MOUNT_POINT);
  FS.mount(drive, {}, MOUNT_POINT);
  FS.chdir(`${MOUNT_POINT}/${folder}`);
}
