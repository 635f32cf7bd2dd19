;;; -*- Mode: Lisp; Package: SI; Base: 10; Requires: functions -*-
;;; Which file defined what (section 10.8). The :SOURCE-FILE-NAME property of a name is an
;;; alist of (type pathname...), with the latest type and the latest pathname first.
;;; The library's own definitions are not recorded, so a program may replace them freely.

(si:public sys:redefinition)

(defun get-all-source-file-names (name)
  "An alist from each type of definition that a name has had to the files that held one."
  (function-spec-get name ':source-file-name))

(defun get-source-file-name (name &optional type)
  "The file that last defined a name, in one way or in any, and the type of that definition."
  (let* ((all (get-all-source-file-names name))
         (entry (if type (assq type all) (car all))))
    (values (cadr entry) (car entry))))

(defun record-source-file-name (name &optional (type 'defun) no-query)
  "Notes that the file being loaded defines a name. Returns nil if the definition should not be made."
  (let* ((all (get-all-source-file-names name))
         (entry (assq type all))
         (old (cadr entry))
         (new fdefine-file-pathname))
    (cond ((and old fs:this-is-a-patch-file) t)
          ((and old (not (equal old new)) (not no-query) (neq inhibit-fdefine-warnings t)
                (not (redefinition-allowed-p name type old new)))
           nil)
          ((and new (not (and (equal old new) (eq entry (car all)))))
           (function-spec-putprop name
                                  (cons (list* type new (and entry (remove new (cdr entry))))
                                        (and all (remq entry all)))
                                  ':source-file-name)
           t)
          (t t))))

(defun redefinition-allowed-p (name type old new)
  "Asks the handlers of SYS:REDEFINITION, and then the user. One who types a definition means it."
  (let ((answer (and eh:condition-handlers
                     (signal 'redefinition
                             ':name name ':definition-type type ':old-pathname old ':new-pathname new))))
    (cond (answer (not (name-is answer 'inhibit-definition)))
          ((null new) t)
          (t (compiler:warn "~S, which ~A defined, is being redefined" name old)
             (or inhibit-fdefine-warnings (not (%interactive-p)) (y-or-n-p "Redefine it? "))))))
