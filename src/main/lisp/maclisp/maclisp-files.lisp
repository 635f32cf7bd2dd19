;;; -*- Mode: Lisp; Package: SI; Base: 10; Requires: dialects later-control -*-
;;; Maclisp's names for files, and loading by them. A namelist is ((device directory) name
;;; version), in which * stands for a part that is missing. On the host that is the file
;;; name.version, in lower case. It is sought in a folder named for the directory, beside the
;;; file that is loading, and in the working directory. The version > is the highest there is.

(defmacro define-maclisp-variables (&body rows)
  `(progn ,@(mapcar #'(lambda (row) `(defvar ,(dialect-symbol (car row) "MACLISP") ,@(cdr row))) rows)))

(define-maclisp-variables
  (defaultf nil "The namelist that supplies the missing parts of others."))

(setq maclisp:defaultf '((maclisp:dsk *) * >))

;;; Namelists

(defun name-part (text)
  (let ((trimmed (string-trim " " text)))
    (if (zerop (string-length trimmed)) '* (values (intern (string-upcase trimmed) "MACLISP")))))

(defun parse-host-name (text)
  "The parts of a host's name keep their case, and the directory is the whole of the path."
  (let* ((slash (string-reverse-search-char #// text))
         (start (if slash (1+ slash) 0))
         (dot (string-reverse-search-char #/. text nil start))
         (part #'(lambda (from to) (values (intern (substring text from to) "MACLISP")))))
    `((maclisp:dsk ,(if slash (funcall part 0 start) '*))
      ,(funcall part start dot)
      ,(if dot (funcall part (1+ dot) nil) '*))))

(defun parse-its-name (text)
  (let* ((colon (string-search-char #/: text))
         (semicolon (string-search-char #/; text))
         (rest (string-trim " " (substring text (1+ (max (or colon -1) (or semicolon -1))))))
         (space (string-search-char #\space rest)))
    `((,(if colon (name-part (substring text 0 colon)) '*)
       ,(if semicolon (name-part (substring text (if (and colon (< colon semicolon)) (1+ colon) 0) semicolon)) '*))
      ,(name-part (substring rest 0 space))
      ,(if space (name-part (substring rest space)) '*))))

(defun part-text (part)
  (if (numberp part) (format nil "~A" part) (string part)))

(defun namelist-of (file)
  (cond ((null file) maclisp:defaultf)
        ;; While a file loads, a program takes INFILE to be that file.
        ((and (eq file t) *source-position*) (parse-host-name (car *source-position*)))
        ((and (listp file) (listp (car file)))
         `(,(if (cdar file) (car file) (list '* (caar file))) ,(or (cadr file) '*) ,(or (caddr file) '*)))
        ((listp file)
         `((,(if (cdddr file) (caddr file) '*) ,(or (cadddr file) (caddr file) '*)) ,(car file) ,(or (cadr file) '*)))
        ((closurep file) (parse-host-name (host-file-name (funcall file ':pathname))))
        ((and (not (symbolp file)) (not (stringp file))) (parse-host-name (host-file-name file)))
        ((or (string-search-set "//." file) (host-file-p (string file))) (parse-host-name (string file)))
        (t (parse-its-name (string file)))))

(defun merge-parts (given defaults)
  (cond ((eq given '*) defaults)
        ((atom given) given)
        (t (mapcar #'merge-parts given defaults))))

(defun maclisp-namestring (namelist)
  (destructuring-bind ((device directory) name version) namelist
    (if (string-search-char #// (part-text directory))
        (string-append directory name (if (eq version '*) "" (string-append "." version)))
      (format nil "~A:~A;~A ~A" device directory name version))))

;;; The host's files

(defun host-part (part)
  "A name that the reader has put in upper case is in lower case on the host."
  (let ((text (part-text part)))
    (if (or (string-search-char #// text) (some (listarray text) #'lower-case-p)) text (string-downcase text))))

(defun loading-folder ()
  (let ((name (if *source-position* (car *source-position*) "")))
    (substring name 0 (1+ (or (string-reverse-search-char #// name) -1)))))

(defconst *source-directories* '(("liblsp" . "libdoc") ("lisp" . "lspsrc"))
  "Where ITS kept the sources of the compiled files in some directories.")

(defun namelist-folders (namelist)
  (let* ((directory (cadar namelist)) (text (host-part directory)) (here (loading-folder)))
    (cond ((string-search-char #// text) (list text))
          ((eq directory '*) (list "" here))
          (t (let ((source (or (cdr (assoc text *source-directories*)) text)))
               (list (string-append text "//") (string-append here "..//" source "//") here ""))))))

(defun version-number (name)
  (or (parse-number name (1+ (or (string-reverse-search-not-set "0123456789" name) -1))) -1))

(defun newest-version (folder name)
  "The file of a name with the highest number at its end, or else with any type. Maclisp's compiled files are no use."
  (let ((prefix (string-append name ".")) (best nil))
    (dolist (entry (cdr (%directory-entries (if (equal folder "") "." folder))))
      (and (or (string-equal entry name) (string-equal entry prefix 0 0 (string-length prefix)))
           (not (string-search ".fasl" entry))
           (or (null best) (> (version-number entry) (version-number best)))
           (setq best entry)))
    (and best (string-append folder best))))

(defun exact-host-name (folder namelist)
  (let ((version (caddr namelist)))
    (string-append folder (host-part (cadr namelist)) (if (memq version '(* >)) "" (string-append "." (host-part version))))))

(defun find-maclisp-file (file)
  "The host's name for an existing file, or nil."
  (if (and (or (stringp file) (and file (symbolp file))) (host-file-p (string file)))
      (string file)
    (let* ((namelist (namelist-of file)) (version (caddr namelist)))
      (dolist (folder (namelist-folders namelist))
        (let ((name (if (or (memq version '(* >)) (name-is version 'fasl))
                        (newest-version folder (host-part (cadr namelist)))
                      (exact-host-name folder namelist))))
          (if (and name (host-file-p name)) (return name)))))))

(defun existing-maclisp-file (file)
  (or (find-maclisp-file file) (ferror ':file-not-found "The file ~A does not exist" file)))

(defun new-maclisp-file (file)
  (let* ((namelist (namelist-of file)) (folders (namelist-folders namelist)))
    (exact-host-name (if (and (cdr folders) (not (%file-properties (car folders)))) "" (car folders)) namelist)))

;;; Loading

(defconst *built-in-libraries*
  '(backq defmac defmacro defmax defvst format grind grindef gfn let loop macaid mlmac mlsub setf sharpm sort
    string struct trace umlmac yesnop)
  "The files of Maclisp's library whose definitions are here already.")

(defun maclisp-load (file)
  (let* ((namelist (namelist-of file))
         (standard-p (mem #'name-is (cadr namelist) *built-in-libraries*)))
    (unless (and standard-p (or (mem #'name-is (cadar namelist) '(lisp liblsp lspsrc)) (not (find-maclisp-file file))))
      (let ((name (existing-maclisp-file file)))
        (load-pathname (host-name-to-pathname name) (qfasl-file-p name t) nil t)))
    t))

(define-in-dialect "MACLISP"
  (defun namelist (file) "A file's name as ((device directory) name version)." (namelist-of file))
  (defun namestring (file) "A file's name as a symbol." (make-symbol (maclisp-namestring (namelist-of file))))

  (defun shortnamestring (file)
    "Like NAMESTRING, without the device and the directory."
    (make-symbol (lexpr-funcall #'format nil "~A ~A" (cdr (namelist-of file)))))

  (defun mergef (file defaults)
    "The namelist of one file, with its missing parts taken from another."
    (merge-parts (namelist-of file) (namelist-of defaults)))

  (defun defaultf (file)
    "Makes the parts of a name the defaults, and returns the new defaults."
    (setq maclisp:defaultf (merge-parts (namelist-of file) maclisp:defaultf)))

  (defun crunit (&quote &rest unit)
    "The default device and directory, after setting them if they are given."
    (if unit (setq maclisp:defaultf (merge-parts (namelist-of (list unit)) maclisp:defaultf)))
    (car maclisp:defaultf))

  (defun probef (file)
    "The namelist of a file that exists, or nil."
    (let ((name (find-maclisp-file file)))
      (and name (parse-host-name name))))

  (defun truename (file) "The namelist of the file that a name or an open file means." (parse-host-name (existing-maclisp-file file)))
  (defun deletef (file) "Deletes a file." (deletef (existing-maclisp-file file)) (namelist-of file))

  (defun renamef (file new-name)
    "Gives a file another name, whose missing parts come from the old."
    (let ((new (merge-parts (namelist-of new-name) (namelist-of file))))
      (renamef (if (closurep file) file (existing-maclisp-file file)) (new-maclisp-file new))
      new))

  (defun load (file) "Evaluates the forms of a file." (maclisp-load file))
  (defun include (&quote file) "Like LOAD, but does not evaluate the name." (maclisp-load file))
  (defun fasload (&quote &rest file) "Loads the source of a compiled file." (maclisp-load (if (cdr file) file (car file))))
  (defun uprobe (&quote &rest file) "True if a file exists." (not (null (find-maclisp-file file))))
  (defun ukill (&quote &rest file) "Deletes a file." (deletef (existing-maclisp-file file)) (namelist-of file)))
