;;; -*- Mode: Lisp; Package: FS; Base: 10; Requires: flavors hosts streams typep -*-
;;; What all pathnames share (sections 22.1 and 22.3 to 22.5). "Components" are always the
;;; list (device directory name type version). Each kind of host has a flavor that handles
;;;   :PARSE-COMPONENTS text          the components that a string gives
;;;   :CANONICAL-COMPONENT key value  what the host makes of a value for a component
;;;   :STRING-FOR-HOST, :STRING-FOR-DIRED and :STRING-FOR-DIRECTORY
;;; Messages that need no particular pathname go to the host's empty one.

(si:public)

(defvar *pathname-hash-table* (make-equal-hash-table) "Every pathname, so that equal ones are EQ.")

(defvar *known-types* (list "lisp" "qfasl" "text" nil ':unspecific) "The types that a generic pathname leaves out.")

(defconst *component-keys* '(:device :directory :name :type :version))

(defflavor pathname (host device directory name type version) (si:property-list-mixin)
  :gettable-instance-variables
  :initable-instance-variables
  (:documentation "The name of a file, or part of one, on some host."))

(defun pathname-p (object)
  (typep object 'pathname))

(defun private-copy (tree)
  (cond ((stringp tree) (join-text tree))
        ((listp tree) (mapcar #'private-copy tree))
        (t tree)))

(defun intern-pathname (host components)
  (or (minding-case (gethash-equal (list* (host-flavor host) (host-name host) components) *pathname-hash-table*))
      (let* ((copies (private-copy components))
             (pathname (lexpr-funcall #'make-instance (host-flavor host) ':host (host-name host)
                                      (mapcan #'list *component-keys* copies))))
        (minding-case (puthash-equal (list* (host-flavor host) (host-name host) copies) pathname *pathname-hash-table*))
        pathname)))

(defun empty-pathname (host)
  (or (host-sample host) (setf (host-sample host) (intern-pathname host (make-list 5))))
  (host-sample host))

(defmethod (pathname :components) ()
  (list device directory name type version))

(defmethod (pathname :plist) ()
  (funcall self ':property-list))

(defun simple-component (value)
  "A component with its symbols made strings or keywords, and a list of one level made that level."
  (cond ((or (stringp value) (null value)) value)
        ((symbolp value) (or (car (memq (si:keyword-named value) '(:wild :unspecific :root))) (string value)))
        ((atom value) (ferror ':wrong-type-argument "~*~S cannot be a component of a pathname" nil value))
        ((cdr value) (mapcar #'(lambda (level) (if (eq level ':relative) level (simple-component (string-level level))))
                             value))
        ((eq (car value) ':relative) value)
        (t (simple-component (car value)))))

(defun string-level (level)
  (if (and level (atom level)) level (ferror ':wrong-type-argument "~*~S cannot be a level of a component" nil level)))

(defun checked-version (value)
  (cond ((or (null value) (and (typep value ':fixnum) (plusp value))) value)
        ((and (symbolp value) (car (memq (si:keyword-named value) '(:newest :oldest :wild :unspecific)))))
        (t (si:wrong-type value "a positive fixnum, :NEWEST, :OLDEST, :WILD or :UNSPECIFIC"))))

(defun canonical-component (pathname key value)
  (if (eq key ':version)
      (checked-version value)
    (funcall pathname ':canonical-component key (simple-component value))))

(defun foreign-levels (value)
  "The levels of a component, less those that only Unix understands."
  (remq ':relative (component-list value)))

(defun flat-component (value)
  (if (or (listp value) (eq value ':root)) (car (foreign-levels value)) value))

(defun structured-component (levels)
  (if (cdr levels) levels (car levels)))

(defmethod (pathname :foreign-component) (ignore value)
  value)

(defun components-for-host (pathname host)
  (let ((sample (empty-pathname host)))
    (if (eq (typep pathname) (typep sample))
        (funcall pathname ':components)
      (loop for key in *component-keys*
            for value in (funcall pathname ':components)
            collect (canonical-component sample key (funcall sample ':foreign-component key value))))))

(defmethod (pathname :new-pathname) (&rest options)
  (let* ((new-host (get-host (or (si:option-value options ':host nil) host)))
         (components (components-for-host self new-host)))
    (si:check-option-list options '(:host :device :structured-device :directory :structured-directory :name
                                    :structured-name :type :version :defaults))
    (loop for (option value) on options by 'cddr
          for key = (structured-key (si:keyword-named option))
          when (memq key *component-keys*)
            do (setf (nth (find-position-in-list key *component-keys*) components)
                     (canonical-component (empty-pathname new-host) key value)))
    (intern-pathname new-host components)))

(defun structured-key (key)
  (or (cdr (assq key '((:structured-device . :device) (:structured-directory . :directory) (:structured-name . :name))))
      key))

(defmacro define-component-changers (&rest keys)
  `(progn 'compile
          ,@(loop for key in keys
                  collect `(defmethod (pathname ,(si:keyword-named (intern (join-text "NEW-" key)))) (value)
                             (funcall self ':new-pathname ',key value)))))

(define-component-changers :device :structured-device :directory :structured-directory :name :structured-name
                           :type :version)

(defun type-among-p (type types)
  (loop for other in types
        thereis (if (stringp type) (and (stringp other) (string-equal type other)) (eq type other))))

(defmethod (pathname :generic-pathname) ()
  (intern-pathname (get-host host)
                   (list device directory name (if (type-among-p type *known-types*) ':unspecific type) ':unspecific)))

(defmethod (pathname :translated-pathname) ()
  self)

(defmethod (pathname :back-translated-pathname) (physical)
  physical)

(defmethod (pathname :string-for-wholine) (&optional width)
  (let ((text (funcall self ':string-for-printing)))
    (if (and width (< 0 width (string-length text)))
        (codes-text (append (firstn (1- width) (text-codes text)) '(0)))
      text)))

(defmethod (pathname :string-for-editor) ()
  (format nil "~A~@[ ~A~] ~A:" (funcall self ':string-for-dired) (funcall self ':string-for-directory) host))

(defmethod (pathname :print-self) (stream ignore slashify)
  (if slashify
      (format stream "#<~A ~S>" (typep self) (funcall self ':string-for-printing))
    (princ (funcall self ':string-for-printing) stream)))

(defmethod (pathname :fasd-form) ()
  `(intern-pathname (get-host ,host) ',(funcall self ':components)))

(defmethod (pathname :describe) ()
  (format t "~&~S~%" self)
  (loop for key in (cons ':host *component-keys*)
        do (format t "  ~:(~12A~)~S~%" (join-text key ":") (funcall self key)))
  (loop for (indicator value) on (funcall self ':plist) by 'cddr
        do (format t "  Its ~S property is ~S~%" indicator value)))

(defun make-pathname (&rest options)
  "The pathname with the components that are given. Its host is the :HOST, or else that of the :DEFAULTS."
  (let ((host (or (si:option-value options ':host nil)
                  (funcall (default-pathname (si:option-value options ':defaults nil)) ':host))))
    (lexpr-funcall (empty-pathname (get-host host)) ':new-pathname options)))

;;; Parsing

(defun parse-pathname (thing &optional host defaults)
  "The pathname for a string, symbol, namelist or file stream. Unless it names a host, it is on HOST or the default's."
  (let ((pathname
         (cond ((pathname-p thing) thing)
               ((stringp thing) (parse-name-string thing host defaults))
               ((null thing) (si:wrong-type thing "the name of a file"))
               ((symbolp thing) (parse-name-symbol thing host defaults))
               ((listp thing) (parse-namelist thing (assumed-host host defaults)))
               ((and (si:io-stream-p thing) (si:stream-handles-p thing ':pathname)) (funcall thing ':pathname))
               (t (si:wrong-type thing "the name of a file")))))
    (when (and host (neq (get-host host) (get-host (funcall pathname ':host))))
      (ferror ':pathname-parse-error "The name ~A is not on the host ~A" pathname host))
    pathname))

(defun assumed-host (host defaults)
  (get-host (or host (funcall (default-pathname defaults) ':host))))

(defun parse-name-string (text host defaults)
  (multiple-value-bind (named rest) (if (local-name-p text) (values nil text) (manifest-host text))
    (let* ((host (or named (assumed-host (or host (and (local-name-p text) *local-host*)) defaults)))
           (components (funcall (empty-pathname host) ':parse-components rest)))
      (if (and named (null (car components))) (setf (car components) (host-device host)))
      (intern-pathname host components))))

(defun parse-name-symbol (symbol host defaults)
  "The reader has probably raised the symbol's case, which matters to Unix."
  (let ((pathname (parse-name-string (get-pname symbol) host defaults)))
    (if (typep pathname 'unix-pathname) (parse-name-string (unix-case (get-pname symbol)) host defaults) pathname)))

(defun parse-namelist (namelist host)
  "Takes Maclisp's ((device directory) name second-name) and its older (name second-name device directory)."
  (let* ((sample (empty-pathname host))
         (place (if (listp (car namelist)) (car namelist) (cddr namelist)))
         (names (if (listp (car namelist)) (cdr namelist) namelist))
         (second (namelist-text (cadr names)))
         (version (and second (token-version (text-codes second)))))
    (loop for key in *component-keys*
          for value in (list (and (cdr place) (namelist-text (car place)))
                             (funcall sample ':namelist-directory
                                      (remq nil (mapcar #'namelist-text (or (cdr place) place))))
                             (namelist-text (car names))
                             (if version ':unspecific second)
                             (or version (funcall sample ':version-for-type second)))
          collect key into options
          collect (funcall sample ':foreign-component key value) into options
          finally (return (lexpr-funcall sample ':new-pathname options)))))

(defun namelist-text (item)
  (cond ((or (null item) (eq item '*)) nil)
        ((fixp item) (format nil "~D" item))
        (t (string item))))

(defmethod (pathname :namelist-directory) (levels)
  levels)

(defmethod (pathname :version-for-type) (ignore)
  nil)

(defun pathname-parse-error (text complaint)
  (ferror ':pathname-parse-error "The file name ~S ~A" text complaint))

;;; Looking at pathnames

(defun pathname-plist (pathname)
  "The property list of a pathname, after it has been parsed and defaulted."
  (funcall (merge-pathname-defaults pathname) ':plist))

(defun describe-pathname (pathname)
  "Describes a pathname, or every one that has the components which a string gives."
  (dolist (match (if (pathname-p pathname) (list pathname) (matching-pathnames pathname)))
    (funcall match ':describe)))

(defun matching-pathnames (thing)
  (let ((pattern (parse-pathname thing))
        (any-host-p (not (and (stringp thing) (manifest-host thing))))
        (matches nil))
    (maphash-equal #'(lambda (ignore pathname) (push pathname matches)) *pathname-hash-table*)
    (loop for pathname in (nreverse matches)
          when (and (or any-host-p (equal (funcall pathname ':host) (funcall pattern ':host)))
                    (loop for wanted in (cdr (components-for-host pattern (get-host (funcall pathname ':host))))
                          for component in (cdr (funcall pathname ':components))
                          always (component-matches-p wanted component)))
            collect pathname)))
