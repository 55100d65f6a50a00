export { readProjectFile, writeProjectFile } from '../../core/project/project-file.ts';
